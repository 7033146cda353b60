# yaml-language-server: $schema=../scenario.schema.json
# Autopilots go on sending coordinates without a fix. Only fix_type says that they are worthless.
name: Receiver loses its fix
source: { sim: quadrotor, autopilot: ardupilot }
steps:
  - wait: 10 s
  - takeoff: 20 m
  - circle: { radius: 30 m, speed: 8 m/s, for: 70 s }
faults:
  - { name: no_fix, sensor: gps, fault: no_fix, at: 50 s, for: 12 s }
expect:
  - { signal: gps_fused, at_most: 0, during: no_fix, from: 1 s }
  - { signal: gps_rejected, at_most: 0, during: no_fix, from: 1 s }
  - { signal: horizontal_error, below: 8 m, during: no_fix }
  - { signal: horizontal_error, below: 3 m, after: no_fix, within: 5 s }
