# Indoors: visual-inertial odometry, and no GPS.
extends: vio-gps
gps: { rate: 0 Hz }
