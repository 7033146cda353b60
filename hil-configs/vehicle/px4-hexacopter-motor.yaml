name: A hexacopter finishes its mission with one motor stopped
source:
  sitl: px4
  physics: rig
  speed: max
  vehicle: { frame: hexacopter, mass: 2 kg, arm: 0.3 m, motor_thrust: 10 N }
steps:
  - wait_ready
  - upload:   # no return: PX4 would first turn towards home, and five motors cannot hold a heading
      - takeoff: 10 m
      - goto: { north: 50 m }
      - goto: { north: 50 m, east: 50 m }
      - goto: { north: 0 m, east: 0 m }
      - land
  - start_mission
  - { name: under_way, until: { signal: mission_item, at_least: 3 }, timeout: 90 s }
  - { name: down, until: { signal: armed, is: false }, timeout: 180 s }
  - { name: parked, wait: 1 s }
faults:
  - { vehicle: motor, number: 1, fault: stop, after: under_way }
expect:
  - { signal: true_east, statistic: max, above: 46 m, during: down }
  - { signal: true_north, above: -3 m, below: 3 m, during: parked }
  - { signal: true_east, above: -3 m, below: 3 m, during: parked }
