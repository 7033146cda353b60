# yaml-language-server: $schema=../scenario.schema.json
# The fixes stop for a minute; pseudoranges and range rates keep coming in TUNNEL messages.
name: Raw GNSS without fixes
source: { sim: quadrotor }
filter: dualquat
sensors: raw-gnss
steps:
  - wait: 10 s
  - takeoff: 20 m
  - circle: { radius: 30 m, speed: 8 m/s, for: 70 s }
faults:
  - { name: no fixes, sensor: gps, fault: dropout, at: 25 s, for: 60 s }
expect:
  - { signal: horizontal_error, below: 4 m, during: no fixes }
  - { signal: velocity_error, below: 0.5 m/s, during: no fixes }
