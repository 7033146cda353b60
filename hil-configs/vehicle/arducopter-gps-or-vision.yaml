name: It switches between GPS and vision in flight
source:
  sitl: arducopter
  physics: rig
  speed: max
  parameters:
    VISO_TYPE: 1
    VISO_DELAY_MS: 40
    RC8_OPTION: 90      # this switch chooses the EKF's sources
    EK3_SRC2_POSXY: 6   # 6 is external navigation
    EK3_SRC2_POSZ: 1
    EK3_SRC2_YAW: 1
sensors: vio-gps
steps:
  - switches: { 8: low }
  - takeoff: 10 m
  - { name: to_vision, switches: { 8: middle } }
  - wait: 2 s
  - { name: on_vision, goto: { north: 60 m, speed: 3 m/s }, interruptible: true }
  - wait: 10 s
  - { name: to_gps, switches: { 8: low } }
  - wait: 2 s
  - { name: on_gps, goto: { north: 0 m, speed: 3 m/s }, interruptible: true }
faults:
  - { sensor: gps, fault: no_fix, during: on_vision }
  - { sensor: vision, fault: dropout, during: on_gps }
expect:
  - { says: Source, after: takeoff, within: 2 s }
  - { signal: autopilot_horizontal_error, below: 4 m, after: takeoff }
  - { signal: mode, is: guided, after: takeoff }
