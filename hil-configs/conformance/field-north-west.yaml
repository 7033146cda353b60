# yaml-language-server: $schema=../scenario.schema.json
# The accelerometer's bias hides 0.3 deg of tilt, which with the hard iron makes 1 deg of heading. The limits are five times
# those, and the scatter of a single fix. The gate would hide a wrong model of the field, so rejections are counted too.
name: North of the equator, declination 17 deg west
source: { sim: quadrotor, home: { latitude: 47.6 deg, longitude: -52.7 deg, heading: 120 deg } }
sensors: { extends: matched, magnetometer: { bias: 0.002 gauss } }
steps:
  - wait: 6 s
  - takeoff: 5 m
  - weave: 20 s
expect:
  - { signal: yaw_error, statistic: rms, below: 5 deg, from: 3 s, to: 6 s }
  - { signal: yaw_error, statistic: rms, below: 5 deg, during: weave }
  - { signal: tilt_error, statistic: rms, below: 1.5 deg, from: 3 s }
  - { signal: velocity_error, statistic: rms, below: 0.17 m/s, during: weave }
  - { signal: position_error, statistic: rms, below: 1.2 m, during: weave }
  - { signal: magnetometer_rejected, at_most: 5 }
