name: Take off, hold and land in the autopilot's own modes
source: { sitl: px4, physics: rig, speed: max }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - takeoff: { height: 10 m, by: autopilot }
  - mode: hold
  - wait: 5 s
  - { name: holding, wait: 15 s }
  - mode: land
  - { name: down, until: { signal: armed, is: false }, timeout: 180 s }
expect:
  - { signal: mode, is: hold, during: holding }
  - { signal: true_height, above: 7 m, below: 13 m, during: holding }
  - { signal: true_speed, below: 1 m/s, during: holding }
  - { signal: touchdown_speed, below: 1.5 m/s }
