# yaml-language-server: $schema=../scenario.schema.json
name: Rough frame, then a chipped propeller
source: { sim: quadrotor }
sensors: rough
steps:
  - wait: 10 s
  - takeoff: 20 m
  - circle: { radius: 30 m, speed: 8 m/s, for: 80 s }
faults:
  - { name: chip, sensor: accelerometer, fault: noise, size: 3 m/s^2, at: 50 s }
expect:
  - { signal: tilt_error, statistic: rms, below: 2 deg, from: 20 s }
  - { signal: velocity_error, statistic: p95, below: 1.2 m/s, from: 20 s }
  - { signal: horizontal_error, below: 7 m, from: 20 s }
