name: The battery low, it returns
source:
  sitl: px4
  physics: rig
  speed: max
  vehicle: { battery: { cells: 4, capacity: 5000 mAh } }
  parameters:
    px4: { COM_LOW_BAT_ACT: 3, BAT_LOW_THR: 0.25, BAT_CRIT_THR: 0.2 }
    arducopter: { BATT_LOW_VOLT: 15, BATT_FS_LOW_ACT: 2 }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - takeoff: 10 m
  - goto: { north: 40 m }
  - { name: out, mode: hold }
  - { name: down, until: { signal: armed, is: false }, timeout: 180 s }
  - { name: parked, wait: 1 s }
faults:
  - { name: drain, vehicle: battery, fault: drain, to: 18 %, over: 10 s, after: out }
expect:
  - { signal: mode, is: return, during: drain, within: 30 s, holds_for: 5 s }
  - { says: failsafe, during: drain, within: 30 s }
  - { signal: true_north, above: -3 m, below: 3 m, during: parked }
  - { signal: true_east, above: -3 m, below: 3 m, during: parked }
