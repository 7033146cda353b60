# yaml-language-server: $schema=../scenario.schema.json
# Asserting on latency makes a scenario run in real time, over a UDP socket on loopback.
name: Latency in real time
source: { sim: quadrotor }
steps:
  - wait: 7 s
expect:
  - { signal: latency, statistic: median, below: 2 ms, from: 4 s }
  - { signal: latency, statistic: p95, below: 10 ms, from: 4 s }
