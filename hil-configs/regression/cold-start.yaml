# yaml-language-server: $schema=../scenario.schema.json
name: Cold start on the ground
source: { sim: quadrotor }
steps:
  - wait: 40 s
expect:
  - { signal: tilt_error, below: 1.5 deg, within: 3 s }
  - { signal: yaw_error, below: 8 deg, within: 5 s }
  - { signal: horizontal_error, below: 3 m, within: 10 s }
  - { signal: velocity_error, below: 0.3 m/s, within: 10 s }
  - { signal: gyro_bias_error, below: 0.05 deg/s, within: 20 s }
  - { signal: resets, at_most: 0, from: 10 s }
