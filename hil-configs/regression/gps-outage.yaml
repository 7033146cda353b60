# yaml-language-server: $schema=../scenario.schema.json
name: GPS outage in a turn
source: { sim: quadrotor }
seed: 7
steps:
  - wait: 10 s
  - takeoff: 20 m
  - circle: { radius: 30 m, speed: 8 m/s, for: 90 s }
faults:
  - { name: outage, sensor: gps, fault: dropout, at: 60 s, for: 15 s }
expect:
  - { signal: tilt_error, below: 2 deg, within: 5 s }
  - { signal: horizontal_error, below: 8 m, during: outage }
  - { signal: position_error_sigmas, below: 5, during: outage }
  - { signal: horizontal_error, below: 3 m, after: outage, within: 5 s }
