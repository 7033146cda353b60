# yaml-language-server: $schema=../scenario.schema.json
name: Every navigation filter flies
source: { sim: quadrotor }
matrix:
  filter: [mekf18, eskf15, ekf21, dualquat]
steps:
  - wait: 10 s
  - takeoff: 10 m
  - weave: 30 s
  - land
expect:
  - { signal: tilt_error, statistic: rms, below: 1 deg, from: 10 s }
  - { signal: yaw_error, statistic: rms, below: 4 deg, from: 10 s }
  - { signal: velocity_error, statistic: rms, below: 0.15 m/s, from: 10 s }
  - { signal: horizontal_error, below: 3 m, from: 10 s }
  - { signal: wrong_way_updates, at_most: 0 }
