# yaml-language-server: $schema=../scenario.schema.json
name: Output is steady and fresh
source: { sim: quadrotor }
matrix:
  source.autopilot: [px4, ardupilot]
steps:
  - wait: 10 s
  - takeoff: 10 m
  - wait: 10 s
expect:
  - { signal: odometry_rate, above: 45 Hz, below: 55 Hz, from: 6 s }
  - { signal: odometry_gap, below: 30 ms, from: 6 s }
  - { signal: odometry_age, below: 10 ms, from: 6 s }
