# yaml-language-server: $schema=../scenario.schema.json
# The antenna is 1.1 m from the IMU, and the filter is told so. Fixes are good to 2 cm, and 1 deg of heading moves it by 2 cm.
name: An antenna on a mast
source: { sim: quadrotor }
sensors:
  extends: matched
  magnetometer: { bias: 0.002 gauss }
  gps: { fix_type: 6, noise: 0.01 m, vertical_noise: 0.02 m, velocity_noise: 0.02 m/s, antenna: [0.8 m, -0.5 m, -0.6 m] }
tuning: { gps: { antenna: [0.8 m, -0.5 m, -0.6 m], antenna_error: 0.01 m } }
steps:
  - wait: 6 s
  - takeoff: 5 m
  - weave: 20 s
expect:
  - { signal: position_error, statistic: rms, below: 0.15 m, during: weave, from: 5 s }
  - { signal: velocity_error, statistic: rms, below: 0.1 m/s, during: weave, from: 5 s }
