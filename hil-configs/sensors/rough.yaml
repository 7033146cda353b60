# A hard-mounted board on a shaking frame, a compass near the power leads, and a slow receiver under trees.
extends: typical
clock: { drift: -100 ppm }
gyro: { bias: 0.6 deg/s, bias_walk: 0.004 deg/s/sqrt(s), scale_error: 0.7 %, misalignment: 0.2 deg, vibration: 3 deg/s }
accelerometer:
  bias: 0.15 m/s^2
  bias_walk: 0.001 m/s^2/sqrt(s)
  scale_error: 0.7 %
  misalignment: 0.2 deg
  vibration: 2.5 m/s^2
  range: 19.6 m/s^2 # the peaks clip
magnetometer:
  rate: 10 Hz
  delay: 50 ms
  noise: 0.008 gauss
  bias: 0.02 gauss
  scale_error: 2 %
  misalignment: 1 deg
  interference: [0.015 gauss, -0.01 gauss, 0.03 gauss]
barometer: { rate: 10 Hz, noise: 0.5 m, bias_walk: 0.05 m/sqrt(s), drift: 0.01 m/s, ground_effect: 3 m }
gps:
  delay: 200 ms
  latency: 60 ms
  noise: 0.3 m
  vertical_noise: 0.6 m
  wander: 1.5 m
  vertical_wander: 3 m
  wander_time: 30 s
  velocity_noise: 0.15 m/s
  antenna: [-0.1 m, 0 m, -0.15 m]
