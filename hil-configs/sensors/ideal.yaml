# No error and no delay: what is left in an estimate is the filter's own.
magnetometer: { rate: 50 Hz }
barometer: { rate: 25 Hz }
gps: { rate: 5 Hz }
