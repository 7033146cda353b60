# Typical sensors with centimetre fixes. Add `antenna` under `gps` to give a filter a lever arm to find.
extends: typical
gps:
  rate: 10 Hz
  delay: 0 ms
  fix_type: 6
  noise: 0.01 m
  vertical_noise: 0.02 m
  wander: 0.005 m
  vertical_wander: 0.01 m
  velocity_noise: 0.02 m/s
