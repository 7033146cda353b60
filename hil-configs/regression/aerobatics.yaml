# yaml-language-server: $schema=../scenario.schema.json
name: Fixed-wing roll and loop
source: { sim: fixed_wing }
steps:
  - wait: 10 s
  - takeoff: 150 m
  - circle: { radius: 150 m, speed: 25 m/s, for: 40 s }
  - cruise: { speed: 30 m/s, for: 5 s }
  - rotate: { axis: roll, angle: 360 deg, rate: 120 deg/s }
  - rotate: { axis: pitch, angle: 360 deg, rate: 45 deg/s }
  - { name: level, cruise: { speed: 25 m/s, for: 20 s } }
expect:
  - { signal: attitude_error, below: 3 deg, after: circle }
  - { signal: horizontal_error, below: 4 m, after: circle }
  - { signal: tilt_error, below: 1.5 deg, during: level, within: 10 s }
