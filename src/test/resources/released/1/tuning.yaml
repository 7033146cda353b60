learn_imu_noise: true
horizon: 400 ms
gate: 5
iterations: 1
detect_rest: true
imu:
  roll: 0 deg
  pitch: 0 deg
  yaw: 0 deg
  lag: auto
  timing_error: 3 ms
gyro:
  noise: 0.0002 rad/s/sqrt(Hz)
  bias: 0.01 rad/s
  bias_walk: 0.00007 rad/s/sqrt(s)
  scale_error: 0.2 %
accel:
  noise: 0.005 m/s^2/sqrt(Hz)
  bias: 0.1 m/s^2
  bias_walk: 0.002 m/s^2/sqrt(s)
  scale_error: 0.5 %
  range: 156 m/s^2
gps:
  delay: 100 ms
  delay_error: 100 ms
  antenna: [0 m, 0 m, 0 m]
  antenna_error: 0.3 m
  position_noise: auto
  height_noise: auto
  velocity_noise: auto
  position_wander: auto
  height_wander: auto
  wander_time: 60 s
  worst_accuracy: 25 m
  reset_after: 7 s
barometer:
  use: true
  noise: auto
  drift: 0.02 m/sqrt(s)
  scale_error: 3 %
  delay: 30 ms
  delay_error: 50 ms
  ground_effect: 2 m
compass:
  use: true
  noise: auto
  bias: 0.02 gauss
  bias_walk: 0.0001 gauss/sqrt(s)
  field_error: 1.5 %
  delay: 20 ms
  delay_error: 50 ms
