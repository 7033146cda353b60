# PX4 1.17 fails this. When vision is its height reference and reset_counter changes, it takes the pose's height for its altitude
# above sea level. It then believes that it has fallen by the origin's 120 m, and climbs.
name: PX4 holds its height when vision relocalises
source:
  sitl: px4
  physics: rig
  speed: max
  parameters: { EKF2_EV_CTRL: 15, EKF2_GPS_CTRL: 0, EKF2_HGT_REF: 3, SYS_HAS_GPS: 0 }
sensors: { extends: vio, vision: { relocalisation_interval: 0 s } }
steps:
  - wait: 10 s
  - send: { message: SET_GPS_GLOBAL_ORIGIN, fields: { latitude: 475000000, longitude: -1220000000, altitude: 120000 } }
  - takeoff: 5 m
  - { name: hover, wait: 15 s }
faults:
  - { sensor: vision, fault: jump, north: 0.1 m, reset_counter: true, at: 5 s, after: takeoff }
expect:
  - { signal: true_height, above: 4 m, below: 6 m, during: hover }
