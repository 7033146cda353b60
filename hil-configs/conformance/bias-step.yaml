# yaml-language-server: $schema=../scenario.schema.json
# The bias steps by far more than the tuning allows, so the rig inflates the covariance until the filter catches up. By then
# the velocity must be as good as a single fix, and the tilt as good as the accelerometer's bias allows.
name: A bias steps
source: { sim: quadrotor }
sensors: { extends: matched, magnetometer: { bias: 0.002 gauss } }
steps:
  - wait: 6 s
  - takeoff: 10 m
  - weave: 50 s
faults:
  - { name: step, sensor: accelerometer, fault: bias, z: 1 m/s^2, during: weave, at: 15 s }
expect:
  - { signal: velocity_error, statistic: rms, below: 0.17 m/s, during: step, from: 15 s }
  - { signal: tilt_error, statistic: rms, below: 1.5 deg, during: step, from: 15 s }
