# Typical sensors, and stereo visual-inertial odometry on a companion computer that has aligned its frame with north.
extends: typical
vision:
  rate: 30 Hz
  message: odometry
  delay: 5 ms
  latency: 35 ms
  noise: 0.01 m
  angle_noise: 0.2 deg
  velocity_noise: 0.03 m/s
  position_walk: 0.01 m/sqrt(s)
  heading_walk: 0.05 deg/sqrt(s)
  scale_error: 1 %
  max_rate: 400 deg/s
  relocalisation_interval: 60 s
  reset_counter: true
