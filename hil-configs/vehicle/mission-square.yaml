name: A square mission keeps to its corridor, and ends at home
source: { sitl: px4, physics: rig, speed: max }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - wait_ready
  - upload: square.plan
  - start_mission
  - { name: under_way, until: { signal: mission_item, at_least: 3 }, timeout: 90 s }
  - { name: legs, until: { signal: mission_item, at_least: 5 }, timeout: 90 s }
  - { name: down, until: { signal: armed, is: false }, timeout: 180 s }
  - { name: parked, wait: 1 s }
expect:
  - { signal: distance_from_leg, below: 4 m, during: legs }
  - { signal: true_east, statistic: max, above: 46 m, during: legs }
  - { signal: true_north, above: -3 m, below: 3 m, during: parked }
  - { signal: true_east, above: -3 m, below: 3 m, during: parked }
