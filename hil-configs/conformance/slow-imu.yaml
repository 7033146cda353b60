# yaml-language-server: $schema=../scenario.schema.json
# The link leaves five IMU samples a second, so the steps are long and uneven, and the rig offers gravity as a measurement.
# The limit is five times the tilt that the accelerometer's bias hides.
name: A trickle of IMU samples
source: { sim: rate_table }
sensors: { extends: matched, magnetometer: { bias: 0.002 gauss } }
steps:
  - wait: 15 s
  - rotate: { axis: roll, angle: 45 deg, rate: 5 deg/s }
  - { name: tilted, wait: 15 s }
faults:
  - { link: inbound, fault: loss, rate: 98 %, at: 5 s }
expect:
  - { signal: tilt_error, statistic: median, below: 1.5 deg, during: tilted, max_gap: 5 s }
