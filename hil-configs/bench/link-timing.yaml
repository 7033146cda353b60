# yaml-language-server: $schema=../scenario.schema.json
name: Rates and latency on the link
source: { link: "serial:/dev/ttyACM0:921600" }
steps:
  - wait: 20 s
expect:
  - { signal: imu_rate, statistic: mean, above: 90 Hz, from: 5 s }
  - { signal: odometry_rate, statistic: mean, above: 40 Hz, from: 8 s }
  - { signal: odometry_gap, below: 100 ms, from: 8 s }
  - { signal: odometry_jitter, statistic: median, below: 10 ms, from: 8 s }
  - { signal: latency, statistic: p95, below: 10 ms, from: 8 s }
