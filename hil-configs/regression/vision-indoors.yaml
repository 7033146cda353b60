# yaml-language-server: $schema=../scenario.schema.json
name: Indoors on visual odometry that loses tracking and jumps
source: { sim: quadrotor }
sensors: vio
tuning: ../tunings/vio.yaml
steps:
  - wait: 5 s
  - takeoff: 2 m
  - weave: 15 s
  - circle: { radius: 5 m, speed: 2 m/s, for: 40 s }
faults:
  - { name: lost, sensor: vision, fault: lost_tracking, at: 30 s, for: 2 s }
  - { name: restart, sensor: vision, fault: jump, east: 10 m, turn: 90 deg, reset_counter: true, at: 40 s }
  - { name: silent_jump, sensor: vision, fault: jump, north: 3 m, at: 50 s }
expect:
  # Until the first turns, the compass is up to 10 deg off, which is 1.7 m at 10 m. Drift adds up to 0.3 m.
  # Following either jump would cost 3 m or more.
  - { signal: position_error, below: 2 m, from: 5 s }
  # It is then within 4 deg, which at the top speed of 5 m/s is 0.35 m/s. A jump that was fused would give several m/s.
  - { signal: velocity_error, below: 0.5 m/s, from: 20 s }
  # The errors last the whole flight, so this is one draw of three numbers: an honest filter is above 5.4 once in 1,000.
  - { signal: position_nees, statistic: mean, above: 0.01, below: 5.4, from: 5 s }
  - { signal: resets, at_most: 0, from: 5 s }
  # The silent jump is refused for reset_after, which is 9 or 10 poses, and the counted one not at all.
  - { signal: vision_position_rejected, at_least: 8, at_most: 12 }
