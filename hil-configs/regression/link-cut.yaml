# yaml-language-server: $schema=../scenario.schema.json
name: Link cut for three seconds
source: { sim: quadrotor }
steps:
  - wait: 10 s
  - takeoff: 20 m
  - circle: { radius: 30 m, speed: 6 m/s, for: 70 s }
faults:
  - { name: cut, link: both, fault: cut, at: 40 s, for: 3 s }
expect:
  - { signal: odometry_rate, above: 40 Hz, after: cut, within: 3 s }
  - { signal: horizontal_error, below: 3.5 m, after: cut, within: 5 s }
  - { signal: tilt_error, below: 2 deg, after: cut, within: 5 s }
