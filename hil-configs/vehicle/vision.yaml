name: A square on vision with no GPS, and a failsafe when vision stops
source:
  sitl: px4
  physics: rig
  speed: max
  parameters:
    # The barometer is PX4's height reference, because of known-failures/px4-vision-reset.yaml.
    px4: { EKF2_EV_CTRL: 15, EKF2_GPS_CTRL: 0, EKF2_HGT_REF: 0, SYS_HAS_GPS: 0 }
    arducopter: { VISO_TYPE: 1, VISO_DELAY_MS: 40, EK3_SRC1_POSXY: 6, EK3_SRC1_VELXY: 6, EK3_SRC1_VELZ: 6, EK3_SRC1_YAW: 6 }
sensors: vio
matrix: { source.sitl: [px4, arducopter] }
steps:
  - wait: 10 s
  - send: { message: SET_GPS_GLOBAL_ORIGIN, fields: { latitude: 475000000, longitude: -1220000000, altitude: 120000 } }
  - takeoff: 5 m
  - goto: { north: 10 m, east: 0 m, speed: 2 m/s }
  - goto: { north: 10 m, east: 10 m, speed: 2 m/s }
  - { name: corner, wait: 2 s }
  - goto: { north: 0 m, east: 10 m, speed: 2 m/s }
  - goto: { north: 0 m, east: 0 m, speed: 2 m/s }
  - { name: back, wait: 2 s }
  - { name: down, until: { signal: armed, is: false }, timeout: 180 s }
faults:
  - { name: blind, sensor: vision, fault: dropout, after: back }
expect:
  # The sensor errs by about 0.15 m at the corner, and a goto ends up to 0.5 m from its target.
  - { signal: true_north, above: 9 m, below: 11 m, during: corner }
  - { signal: true_east, above: 9 m, below: 11 m, during: corner }
  - { signal: true_north, above: -1 m, below: 1 m, during: back }
  - { signal: true_east, above: -1 m, below: 1 m, during: back }
  - { says: failsafe, during: blind, within: 20 s }
  - { signal: touchdown_speed, below: 3 m/s }
