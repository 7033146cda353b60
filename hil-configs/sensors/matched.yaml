# Only the errors that the filters model: white noise, and biases that walk. For checks of NEES and NIS.
extends: ideal
gyro: { noise: 3e-4 rad/s/sqrt(Hz), bias: 0.005 rad/s, bias_walk: 2e-5 rad/s/sqrt(s) }
accelerometer: { noise: 0.003 m/s^2/sqrt(Hz), bias: 0.05 m/s^2, bias_walk: 3e-4 m/s^2/sqrt(s) }
magnetometer: { noise: 0.005 gauss, bias: 0.01 gauss, bias_walk: 1e-5 gauss/sqrt(s) }
barometer: { noise: 0.3 m }
gps: { noise: 0.5 m, vertical_noise: 1 m, velocity_noise: 0.1 m/s }
