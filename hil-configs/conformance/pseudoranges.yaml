# yaml-language-server: $schema=../scenario.schema.json
# A filter may take the ranges or decline them. Either way it must be within five times their wander of 1 m.
name: Pseudoranges beside the fixes
source: { sim: quadrotor }
sensors: raw-gnss
steps:
  - wait: 6 s
  - takeoff: 5 m
  - weave: 15 s
expect:
  - { signal: horizontal_error, statistic: rms, below: 5 m, during: weave }
  - { signal: velocity_error, statistic: rms, below: 0.2 m/s, during: weave }
