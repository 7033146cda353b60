# yaml-language-server: $schema=../scenario.schema.json
# The filter is told the sensors' true noises, of which the IMU's white noise is the largest. Its NEES should be 1. The
# limits are wider for the errors that change slowly, because a run holds fewer independent samples of them.
name: Sigmas under white noise
source: { sim: quadrotor }
sensors:
  extends: matched
  gyro: { noise: 0.003 rad/s/sqrt(Hz) }
  accelerometer: { noise: 0.1 m/s^2/sqrt(Hz) }
  magnetometer: { bias: 0 gauss, bias_walk: 0 gauss/sqrt(s) }
tuning:
  learn_imu_noise: false
  detect_rest: false
  imu: { timing_error: 0 ms }
  gyro: { noise: 0.003 rad/s/sqrt(Hz), bias: 0.005 rad/s, bias_walk: 2e-5 rad/s/sqrt(s), scale_error: 0 % }
  accel: { noise: 0.1 m/s^2/sqrt(Hz), bias: 0.05 m/s^2, bias_walk: 3e-4 m/s^2/sqrt(s), scale_error: 0 % }
  gps: { delay: 0 ms, delay_error: 0 ms, antenna_error: 0 m, position_noise: 0.5 m, height_noise: 1 m, velocity_noise: 0.1 m/s, position_wander: 0 m, height_wander: 0 m }
  barometer: { use: false }
  compass: { noise: 0.005 gauss, bias: 0 gauss, bias_walk: 0 gauss/sqrt(s), field_error: 0 %, delay: 0 ms, delay_error: 0 ms }
steps:
  - wait: 6 s
  - takeoff: 10 m
  - weave: 40 s
expect:
  - { signal: velocity_nees, statistic: mean, above: 0.4, below: 2, during: weave }
  - { signal: attitude_nees, statistic: mean, above: 0.25, below: 3, during: weave }
  - { signal: position_nees, statistic: mean, above: 0.05, below: 6, during: weave }
  # The NIS of 200 fixes is 1 with a sigma of 0.06. The largest of three squared normal deviates has a mean of 2.1, and the
  # square of the gate is 25.
  - { signal: gps_velocity_nis, statistic: mean, above: 0.4, below: 1.35, during: weave }
  - { signal: gps_velocity_test_ratio, statistic: mean, above: 0.03, below: 0.115, during: weave }
