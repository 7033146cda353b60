name: Arming is refused with no mission
source:
  sitl: px4
  physics: rig
  speed: max
  parameters:
    px4: { COM_ARM_MIS_REQ: 1 }
    arducopter: { ARMING_MIS_ITEMS: 8 }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - wait: 45 s
  - command: RUN_PREARM_CHECKS
  - command: { id: COMPONENT_ARM_DISARM, params: [1], result: refused }
  - wait: 2 s
  - { name: loaded, upload: square.plan }
  - wait_ready
  - arm
expect:
  - { says: mission, from: 45 s, within: 2 s }
