# yaml-language-server: $schema=../scenario.schema.json
name: Visual odometry in a frame of its own carries the position through a GPS outage
source: { sim: quadrotor }
sensors: { extends: vio-gps, vision: { forward: nose } }
tuning: ../tunings/vio.yaml
steps:
  - wait: 5 s
  - takeoff: 10 m
  - circle: { radius: 20 m, speed: 5 m/s, for: 80 s }
faults:
  - { name: outage, sensor: gps, fault: dropout, at: 35 s, for: 45 s }
expect:
  # GPS has given the heading, which then drifts by up to 1 deg. That costs 0.4 m between the outage's ends, which are 24 m
  # apart, and the position's own drift adds up to 0.3 m.
  - { signal: north_error, statistic: change, above: -0.7 m, below: 0.7 m, during: outage }
  - { signal: east_error, statistic: change, above: -0.7 m, below: 0.7 m, during: outage }
  - { signal: gps_rejected, at_most: 0, after: outage }
  - { signal: resets, at_most: 0, from: 5 s }
