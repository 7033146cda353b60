name: The ground station lost, it returns
source:
  sitl: px4
  physics: rig
  speed: max
  parameters:
    px4: { NAV_DLL_ACT: 2 }
    arducopter: { FS_GCS_ENABLE: 1, FS_OPTIONS: 0 }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - wait_ready
  - upload: square.plan
  - start_mission
  - { name: under_way, until: { signal: mission_item, at_least: 3 }, timeout: 90 s }
  - { name: down, until: { signal: armed, is: false }, timeout: 180 s }
  - { name: parked, wait: 1 s }
faults:
  - { name: loss, link: commands, fault: cut, after: under_way }
expect:
  - { signal: mode, is: return, during: loss, within: 18 s, holds_for: 5 s }
  - { says: GCS, during: loss, within: 18 s }
  - { signal: true_north, above: -3 m, below: 3 m, during: parked }
  - { signal: true_east, above: -3 m, below: 3 m, during: parked }
