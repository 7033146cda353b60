name: A 100 m GPS jump in Loiter moves the vehicle under 20 m
source: { sitl: arducopter, physics: rig, speed: max }
steps:
  - takeoff: 10 m
  - mode: loiter
  - { name: settled, wait: 10 s }
  - { name: jumped, wait: 30 s }
faults:
  - { sensor: gps, fault: glitch, north: 100 m, after: settled, for: 6 s }
expect:
  - { signal: true_north, above: -20 m, below: 20 m, during: jumped }
  - { says: glitch, during: jumped, within: 10 s }
