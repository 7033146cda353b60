name: The sticks fly it forward in position and in altitude mode
source: { sitl: px4, physics: rig, speed: max }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - takeoff: 10 m
  - goto: { north: 0 m, heading: 0 deg }
  - mode: position
  - { name: in_position, sticks: { pitch: 60 %, for: 8 s } }
  - wait: 8 s
  - { name: stopped, wait: 2 s }
  - mode: altitude
  - { name: in_altitude, sticks: { pitch: 25 %, for: 8 s } }
expect:
  - { signal: true_north, statistic: change, above: 15 m, during: in_position }
  - { signal: true_speed, below: 1 m/s, during: stopped }
  - { signal: true_north, statistic: change, above: 15 m, during: in_altitude }
  - { signal: true_height, above: 5 m, below: 15 m, after: takeoff }   # the barometer is a metre or two off
