name: A return goes to the nearer rally point
source: { sitl: px4, physics: rig, speed: max }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - wait_ready
  - upload:
      rally:
        - { north: 60 m, east: 20 m, height: 15 m }
        - { north: -60 m, east: 0 m, height: 15 m }
  - takeoff: 10 m
  - goto: { north: 70 m }
  - mode: return
  - { name: down, until: { signal: armed, is: false }, timeout: 180 s }
  - { name: parked, wait: 1 s }
expect:
  - { signal: true_north, above: 56 m, below: 64 m, during: parked }
  - { signal: true_east, above: 16 m, below: 24 m, during: parked }
