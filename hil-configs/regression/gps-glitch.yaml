# yaml-language-server: $schema=../scenario.schema.json
name: GPS glitch is refused
source: { sim: quadrotor }
matrix:
  glitch.size: [15 m, 100 m]
steps:
  - wait: 10 s
  - takeoff: 20 m
  - circle: { radius: 30 m, speed: 8 m/s, for: 60 s }
faults:
  - { name: glitch, sensor: gps, fault: glitch, at: 50 s, for: 4 s }
expect:
  - { signal: gps_rejected, at_least: 15, during: glitch }
  - { signal: horizontal_error, below: 3 m, from: 10 s }
  - { signal: resets, at_most: 0, from: 40 s }
