# yaml-language-server: $schema=../scenario.schema.json
# With no fixes, the barometer alone holds the height while the accelerometer drifts. The limit is three
# times the scatter of one reading.
name: Indoors, without GPS
source: { sim: quadrotor }
sensors: { extends: matched, magnetometer: { bias: 0.002 gauss }, gps: { rate: 0 Hz } }
steps:
  - wait: 6 s
  - takeoff: 15 m
  - { name: hover, wait: 25 s }
faults:
  - { sensor: accelerometer, fault: ramp, z: 0.05 m/s^2, over: 10 s, during: hover }
expect:
  - { signal: vertical_error, below: 0.9 m, from: 5 s }
  - { signal: tilt_error, statistic: rms, below: 1.5 deg, from: 5 s }
