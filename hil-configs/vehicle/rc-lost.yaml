name: RC lost, it returns
source:
  sitl: px4
  physics: rig
  speed: max
  parameters:
    px4: { NAV_RCL_ACT: 2 }
    arducopter: { FS_THR_ENABLE: 1 }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - takeoff: 10 m
  - goto: { north: 40 m }
  - mode: position
  - { name: out, wait: 3 s }
  - { name: down, until: { signal: armed, is: false }, timeout: 180 s }
  - { name: parked, wait: 1 s }
faults:
  - { name: loss, link: rc, fault: cut, after: out }
expect:
  - { signal: mode, is: return, during: loss, within: 10 s, holds_for: 5 s }
  - { says: failsafe, during: loss, within: 10 s }
  - { signal: true_north, above: -3 m, below: 3 m, during: parked }
  - { signal: true_east, above: -3 m, below: 3 m, during: parked }
