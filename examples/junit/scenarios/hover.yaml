name: Hover
source: { sim: quadrotor }
steps:
  - wait: 10 s
  - takeoff: 5 m
  - wait: 20 s
expect:
  - { signal: tilt_error, below: 3 deg, within: 5 s }
