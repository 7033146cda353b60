# yaml-language-server: $schema=../scenario.schema.json
name: A bad radio link
source: { sim: quadrotor, autopilot: ardupilot }
steps:
  - wait: 10 s
  - takeoff: 20 m
  - circle: { radius: 30 m, speed: 8 m/s, for: 80 s }
faults:
  - { link: inbound, fault: loss, rate: 20 %, at: 25 s, for: 10 s }
  - { link: inbound, fault: bursts, rate: 10 %, length: 50 ms, at: 35 s, for: 10 s }
  - { link: inbound, fault: jitter, by: 30 ms, at: 45 s, for: 10 s }
  - { link: inbound, fault: reordering, rate: 5 %, at: 55 s, for: 10 s }
  - { link: inbound, fault: duplication, rate: 10 %, at: 65 s, for: 10 s }
  - { link: inbound, fault: corruption, rate: 5 %, at: 75 s, for: 10 s }
expect:
  - { signal: tilt_error, statistic: p99, below: 2 deg, from: 20 s }
  - { signal: horizontal_error, below: 3 m, from: 20 s }
  - { signal: odometry_rate, statistic: mean, above: 40 Hz, from: 20 s }
