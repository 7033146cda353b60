# yaml-language-server: $schema=../scenario.schema.json
# The vehicle steers by our ODOMETRY. The proof: told that it is 5 m further north, it really moves 5 m south.
name: Flying on the odometry
source: { sim: quadrotor }
steps:
  - wait: 10 s
  - takeoff: 10 m
  - use_odometry
  - goto: { north: 20 m, east: 20 m }
  - wait: 5 s
  - { name: hold, wait: 20 s }
faults:
  - { output: odometry, fault: ramp, north: 5 m, over: 10 s, during: hold }
expect:
  - { signal: true_north, statistic: change, above: -7 m, below: -3 m, during: hold }
  - { signal: true_east, above: 16 m, below: 24 m, during: hold }
  - { signal: true_height, above: 7 m, below: 13 m, after: takeoff }
