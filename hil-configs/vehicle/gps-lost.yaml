name: GPS lost on a mission
source: { sitl: px4, physics: rig, speed: max }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - wait_ready
  - upload: square.plan
  - start_mission
  - { name: under_way, until: { signal: mission_item, at_least: 3 }, timeout: 90 s }
  - { name: down, until: { signal: armed, is: false }, timeout: 180 s }
faults:
  - { name: outage, sensor: gps, fault: dropout, after: under_way }
expect:
  - { signal: mode, is: land, during: outage, within: 40 s, holds_for: 2 s }
  - { says: failsafe, during: outage, within: 40 s }
  - { signal: touchdown_speed, below: 3 m/s }
  - { signal: GPS_RAW_INT.satellites_visible, at_least: 6, during: under_way }
