name: Arming is refused without a compass
source: { sitl: px4, physics: rig, speed: max }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - wait_ready
  - { name: broken, wait: 5 s }
  - command: { id: COMPONENT_ARM_DISARM, params: [1], result: refused }
  - wait: 2 s
faults:
  - { sensor: magnetometer, fault: dropout, after: wait_ready }
expect:
  - { says: compass, after: wait_ready, within: 7 s }
  - { signal: armed, is: false }
