# Indoors: motion capture in a room whose x axis points north, and no GPS. Both autopilots fuse this message.
extends: typical
gps: { rate: 0 Hz }
vision:
  rate: 40 Hz
  message: vision_position_estimate
  delay: 5 ms
  latency: 10 ms
  noise: 0.001 m
  angle_noise: 0.1 deg
