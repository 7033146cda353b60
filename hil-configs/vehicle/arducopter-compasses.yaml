name: Compasses fail in turn, and each switch is announced
source: { sitl: arducopter, physics: rig, speed: max }
steps:
  - takeoff: 10 m
  - { name: first, wait: 20 s }
  - { name: second, wait: 20 s }
faults:
  - { sensor: magnetometer, number: 1, fault: dropout, after: takeoff }
  - { sensor: magnetometer, number: 2, fault: dropout, after: first }
expect:
  - { says: switching to compass 1, during: first, within: 18 s }
  - { says: switching to compass 2, during: second, within: 18 s }
  - { signal: autopilot_yaw_error, below: 10 deg, after: takeoff }
