clock: { drift: 20 ppm }
gyro:
  noise: 0.01 deg/s/sqrt(Hz)
  bias: 0.2 deg/s
  bias_walk: 0.001 deg/s/sqrt(s)
  scale_error: 0.2 %
  misalignment: 0.05 deg
  vibration: 0.6 deg/s
  range: 2000 deg/s
  resolution: 0.061 deg/s
accelerometer:
  noise: 0.002 m/s^2/sqrt(Hz)
  bias: 0.05 m/s^2
  bias_walk: 3e-4 m/s^2/sqrt(s)
  scale_error: 0.2 %
  misalignment: 0.05 deg
  vibration: 0.3 m/s^2
  range: 157 m/s^2
  resolution: 0.0048 m/s^2
magnetometer:
  rate: 50 Hz
  delay: 10 ms
  noise: 0.003 gauss
  bias: 0.005 gauss
  bias_walk: 2e-5 gauss/sqrt(s)
  scale_error: 0.5 %
  misalignment: 0.3 deg
  interference: [0.002 gauss, -0.001 gauss, 0.004 gauss]
  range: 8 gauss
  resolution: 0.001 gauss
barometer:
  rate: 25 Hz
  delay: 20 ms
  noise: 0.2 m
  bias: 20 m
  bias_walk: 0.02 m/sqrt(s)
  ground_effect: 0.5 m
  resolution: 1 Pa
gps:
  rate: 5 Hz
  delay: 100 ms
  latency: 20 ms
  noise: 0.1 m
  vertical_noise: 0.2 m
  wander: 0.6 m
  vertical_wander: 1.2 m
  wander_time: 60 s
  velocity_noise: 0.06 m/s
