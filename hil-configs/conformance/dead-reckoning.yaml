# yaml-language-server: $schema=../scenario.schema.json
# A perfect IMU carries the estimate alone for 10 s. Leaving out the Earth's rate costs 0.04 m/s and 0.12 m,
# and the velocity to start from is rounded to 1 cm/s.
name: Dead reckoning
source: { sim: quadrotor }
sensors: ideal
steps:
  - wait: 6 s
  - takeoff: 10 m
  - weave: 25 s
faults:
  - { name: outage, sensor: gps, fault: dropout, during: weave, at: 15 s }
  - { sensor: barometer, fault: dropout, during: outage }
  - { sensor: magnetometer, fault: dropout, during: outage }
expect:
  - { signal: velocity_error, below: 0.25 m/s, during: outage }
  - { signal: position_error, below: 1.5 m, during: outage }
  - { signal: attitude_error, below: 0.5 deg, during: outage }
