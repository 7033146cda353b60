# yaml-language-server: $schema=../scenario.schema.json
name: Gyro warms up in flight
source: { sim: quadrotor }
steps:
  - wait: 10 s
  - takeoff: 20 m
  - circle: { radius: 30 m, speed: 6 m/s, for: 150 s }
faults:
  - { name: warming, sensor: gyro, fault: ramp, size: 0.3 deg/s, at: 30 s, over: 60 s }
expect:
  - { signal: tilt_error, below: 2 deg, from: 5 s }
  # The bias moves by 0.52 deg/s over the three axes. In a steady circle, its roll and pitch parts look like biases of
  # the accelerometer and the compass, so some of it cannot be observed.
  - { signal: gyro_bias_error, below: 0.2 deg/s, during: warming, from: 60 s, within: 60 s }
