# A fibre-optic gyro and a star tracker, for attitude6. There is no compass, barometer or GPS.
gyro: { noise: 3e-6 rad/s/sqrt(Hz), bias: 1e-5 rad/s, bias_walk: 1e-8 rad/s/sqrt(s) }
accelerometer: { noise: 5e-4 m/s^2/sqrt(Hz), bias: 0.005 m/s^2 }
tracker: { rate: 1 Hz, noise: 5e-5 rad }
