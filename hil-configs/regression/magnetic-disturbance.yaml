# yaml-language-server: $schema=../scenario.schema.json
name: Flying past a steel roof
source: { sim: quadrotor }
steps:
  - wait: 10 s
  - takeoff: 15 m
  - weave: 20 s
  - cruise: { speed: 6 m/s, for: 45 s }
faults:
  - { name: roof, sensor: magnetometer, fault: disturbance, y: 0.3 gauss, z: 0.1 gauss, during: cruise, at: 5 s, for: 10 s }
expect:
  - { signal: yaw_error, below: 3 deg, during: roof }
  - { signal: tilt_error, below: 1.5 deg, from: 5 s }
  - { signal: yaw_error, below: 3 deg, after: roof }
