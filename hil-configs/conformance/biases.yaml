# yaml-language-server: $schema=../scenario.schema.json
# The IMU's only errors are constant offsets, so the estimates of them must come to within a tenth of their size. Gravity on
# a mountain at the equator is 9.77 m/s^2, and any error in it would be taken for a bias.
name: IMU biases are found
source: { sim: rate_table, home: { latitude: 0 deg, longitude: -78.5 deg, altitude: 4000 m } }
sensors:
  extends: ideal
  gyro: { offset: [0.3 deg/s, -0.2 deg/s, 0.4 deg/s] }
  accelerometer: { offset: [0.1 m/s^2, -0.15 m/s^2, 0.1 m/s^2] }
steps:
  - wait: 8 s
  - rotate: { axis: yaw, angle: 180 deg }
  - wait: 8 s
  - rotate: { axis: yaw, angle: 90 deg }
  - wait: 8 s
expect:
  - { signal: gyro_bias_error, below: 0.05 deg/s, from: 25 s }
  - { signal: accel_bias_error, below: 0.02 m/s^2, from: 25 s }
  - { signal: tilt_error, below: 0.12 deg, from: 25 s }
