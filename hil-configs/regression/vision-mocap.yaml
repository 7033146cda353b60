# yaml-language-server: $schema=../scenario.schema.json
name: Motion capture gives position and heading through spikes and an occlusion
source: { sim: quadrotor }
sensors: mocap
tuning: ../tunings/mocap.yaml
steps:
  - wait: 5 s
  - takeoff: 2 m
  - weave: 15 s
  - circle: { radius: 3 m, speed: 2 m/s, for: 25 s }
faults:
  - { name: swapped_markers, sensor: vision, fault: spike, size: 1 m, every: 3 s, at: 10 s }
  - { name: occluded, sensor: vision, fault: dropout, at: 35 s, for: 2 s }
expect:
  # A delay that is 5 ms off costs 2.5 cm at 5 m/s. A spike that was fused would cost ten times as much.
  - { signal: position_error, below: 0.05 m, from: 5 s, to: 35 s }
  # 0.1 m/s and half a degree of tilt come to 0.4 m in 2 s.
  - { signal: position_error, below: 0.5 m, during: occluded }
  # The room has not moved, so nothing is left of the coasting.
  - { signal: position_error, below: 0.05 m, after: occluded, within: 0.5 s }
  # The compass alone errs by up to 4 deg.
  - { signal: yaw_error, below: 0.7 deg, from: 5 s }
  - { signal: position_nees, statistic: mean, above: 0.03, below: 2, from: 5 s }
