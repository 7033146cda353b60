# yaml-language-server: $schema=../scenario.schema.json
# With no compass, only a perfect gyro tells the heading. A filter may leave out the Earth's rate, which is 0.1 deg here.
name: Spins on the gyro alone
source: { sim: rate_table }
sensors: ideal
steps:
  - { name: still, wait: 6 s }
  - rotate: { axis: yaw, angle: 1080 deg, rate: 180 deg/s }
  - rotate: { axis: roll, angle: -450 deg, rate: 180 deg/s }
  - rotate: { axis: pitch, angle: 720 deg, rate: 180 deg/s }
  - wait: 2 s
faults:
  - { sensor: magnetometer, fault: dropout, after: still }
expect:
  - { signal: attitude_error, below: 1 deg, after: still }
