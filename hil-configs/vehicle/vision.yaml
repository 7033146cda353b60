name: A square on vision with no GPS, and a failsafe when vision stops
source:
  sitl: px4
  physics: rig
  speed: max
  vision: true
  parameters:
    px4: { EKF2_EV_CTRL: 11, EKF2_GPS_CTRL: 0, EKF2_HGT_REF: 3, SYS_HAS_GPS: 0 }
    arducopter: { GPS_TYPE: 0, VISO_TYPE: 1, EK3_SRC1_POSXY: 6, EK3_SRC1_VELXY: 0, EK3_SRC1_VELZ: 0, EK3_SRC1_YAW: 6 }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - wait: 10 s
  - send: { message: SET_GPS_GLOBAL_ORIGIN, fields: { latitude: 475000000, longitude: -1220000000, altitude: 120000 } }
  - takeoff: 5 m
  - goto: { north: 10 m, east: 0 m }
  - goto: { north: 10 m, east: 10 m }
  - { name: corner, wait: 2 s }
  - goto: { north: 0 m, east: 10 m }
  - { name: back, goto: { north: 0 m, east: 0 m } }
  - { name: down, until: { signal: armed, is: false }, timeout: 180 s }
faults:
  - { name: blind, vehicle: vision, fault: dropout, after: back }
expect:
  - { signal: true_north, above: 9 m, below: 11 m, during: corner }
  - { signal: true_east, above: 9 m, below: 11 m, during: corner }
  - { says: failsafe, during: blind, within: 20 s }
  - { signal: touchdown_speed, below: 3 m/s }
