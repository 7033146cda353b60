# yaml-language-server: $schema=../scenario.schema.json
# No filter can refuse a slow spoof. It must stay upright meanwhile, and come back once the spoofer stops.
name: Slow GPS spoof
source: { sim: quadrotor }
steps:
  - wait: 10 s
  - takeoff: 20 m
  - circle: { radius: 40 m, speed: 6 m/s, for: 100 s }
faults:
  - { name: spoof, sensor: gps, fault: spoof, east: 0.5 m/s, at: 40 s, for: 40 s }
expect:
  - { signal: tilt_error, below: 2 deg, from: 5 s }
  - { signal: horizontal_error, below: 3.5 m, after: spoof, within: 12 s }
