name: Offboard targets stopped, PX4 lands
source:
  sitl: px4
  physics: rig
  speed: max
  parameters: { COM_OBL_RC_ACT: 4 }
steps:
  - takeoff: 10 m
  - goto: { north: 40 m }
  - stop_targets
  - { name: down, until: { signal: armed, is: false }, timeout: 180 s }
expect:
  - { signal: mode, is: land, after: stop_targets, within: 10 s, holds_for: 2 s }
  - { says: failsafe, after: stop_targets, within: 10 s }
