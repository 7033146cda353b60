# yaml-language-server: $schema=../scenario.schema.json
# An autopilot weighs ODOMETRY by the covariance that comes with it, so errors must stay inside the claimed sigmas.
name: Sigmas tell the truth
source: { sim: quadrotor }
steps:
  - wait: 10 s
  - takeoff: 20 m
  - weave: 60 s
  - circle: { radius: 30 m, speed: 8 m/s, for: 120 s }
expect:
  # The receiver's wander lasts a minute, so one flight holds about two draws on each axis, and all may be small.
  - { signal: position_nees, statistic: mean, above: 0.03, below: 4, from: 10 s }
  - { signal: velocity_nees, statistic: mean, above: 0.1, below: 2, from: 10 s }
  - { signal: attitude_nees, statistic: mean, above: 0.05, below: 3, from: 10 s }
  - { signal: velocity_error_sigmas, statistic: p95, below: 3, from: 10 s }
  - { signal: gps_velocity_nis, statistic: mean, below: 1.5, from: 10 s }
  - { signal: gps_rejected, at_most: 5 }
  - { signal: wrong_way_updates, at_most: 0 }
