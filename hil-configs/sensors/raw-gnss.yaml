# Typical sensors, and the pseudoranges and range rates of three constellations beside the fixes, for dualquat.
extends: typical
raw_gnss:
  rate: 5 Hz
  mask: 10 deg
  noise: 0.5 m
  range_rate_noise: 0.05 m/s
  wander: 1 m
  wander_time: 300 s
  clock_bias: 100 m
  clock_walk: 0.1 m/sqrt(s)
  drift_bias: 10 m/s
  drift_walk: 0.05 m/s/sqrt(s)
