name: A mission goes on through the loss of its compass
source: { sitl: px4, physics: rig, speed: max }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - wait_ready
  - upload: square.plan
  - start_mission
  - { name: under_way, until: { signal: mission_item, at_least: 3 }, timeout: 90 s }
  - { name: legs, until: { signal: mission_item, at_least: 5 }, timeout: 90 s }
faults:
  - { sensor: magnetometer, fault: dropout, after: under_way }
expect:
  - { signal: mode, is: mission, after: under_way, holds_for: 15 s }
  - { signal: distance_from_leg, below: 6 m, during: legs }
  - { signal: true_height, above: 5 m, below: 15 m, during: legs }
  - { signal: SYS_STATUS.onboard_control_sensors_health.SENSOR_3D_MAG, is: false, during: legs, from: 5 s }
