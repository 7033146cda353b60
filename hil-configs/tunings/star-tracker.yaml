# A fibre-optic gyro, as in the star-tracker sensor profile. It feels the Earth turn, which attitude6 leaves out: in a
# turning body that looks like a bias that wanders.
learn_imu_noise: false
detect_rest: false
imu: { timing_error: 0 ms }
gyro:
  noise: 3e-6 rad/s/sqrt(Hz)
  bias: 1e-4 rad/s
  bias_walk: 4e-5 rad/s/sqrt(s)
  scale_error: 0 %
