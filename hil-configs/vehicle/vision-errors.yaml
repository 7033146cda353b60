# An autopilot that flies on vision goes where the poses say, so their errors move the true vehicle the other way.
name: Errors of vision move the vehicle as geometry says
source:
  sitl: px4
  physics: rig
  speed: max
  parameters:
    px4: { EKF2_EV_CTRL: 15, EKF2_GPS_CTRL: 0, EKF2_HGT_REF: 0, SYS_HAS_GPS: 0 }
    arducopter: { VISO_TYPE: 1, VISO_DELAY_MS: 40, EK3_SRC1_POSXY: 6, EK3_SRC1_VELXY: 6, EK3_SRC1_VELZ: 6, EK3_SRC1_YAW: 6 }
sensors: vio
matrix: { source.sitl: [px4, arducopter] }
steps:
  - wait: 10 s
  - send: { message: SET_GPS_GLOBAL_ORIGIN, fields: { latitude: 475000000, longitude: -1220000000, altitude: 120000 } }
  - takeoff: 5 m
  - { name: out, goto: { north: 20 m, east: 0 m, speed: 2 m/s } }
  - { name: short, wait: 20 s }
  - goto: { north: 20 m, east: 20 m, speed: 2 m/s }
  - { name: bent, wait: 5 s }
  - { name: pushed, wait: 30 s }
faults:
  - { sensor: vision, fault: scale, by: 25 %, after: takeoff }
  - { sensor: vision, fault: turn, by: 10 deg, over: 20 s, after: out }
  - { sensor: vision, fault: drift, north: 0.1 m/s, after: bent }
expect:
  # Each limit is 0.8 m from the prediction: four times what the sensor's own errors give.
  # 20 m / 1.25 = 16 m.
  - { signal: true_north, statistic: mean, above: 15.2 m, below: 16.8 m, during: short }
  # The second leg is 16 m on a course of 80 deg: 2.78 m north and 15.76 m east.
  - { signal: true_north, statistic: mean, above: 17.98 m, below: 19.58 m, during: bent }
  - { signal: true_east, statistic: mean, above: 14.96 m, below: 16.56 m, during: bent }
  # -3 m * cos(10 deg) / 1.25 = -2.36 m.
  - { signal: true_north, statistic: change, above: -3.16 m, below: -1.56 m, during: pushed }
