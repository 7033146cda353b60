# Learns nothing about noise: the filter is told figures like an autopilot's, and keeps them. For comparing filters on
# equal terms, and for vehicles whose sensors are worse than they look.
learn_imu_noise: false
gyro: { noise: 0.0015 rad/s/sqrt(Hz), bias_walk: 0.0001 rad/s/sqrt(s) }
accel: { noise: 0.035 m/s^2/sqrt(Hz), bias: 0.2 m/s^2 }
gps: { position_noise: 0.5 m, height_noise: 1 m, velocity_noise: 0.3 m/s, position_wander: 1 m, height_wander: 2 m }
barometer: { noise: 2 m }
compass: { noise: 0.05 gauss }
