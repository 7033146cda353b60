# yaml-language-server: $schema=../scenario.schema.json
name: Barometer spikes, then sticks in a climb
source: { sim: quadrotor }
steps:
  - wait: 10 s
  - takeoff: 10 m
  - { name: hover, wait: 15 s }
  - { name: climb, goto: { north: 60 m, height: 50 m, speed: 3 m/s } }
  - wait: 20 s
faults:
  - { name: spikes, sensor: barometer, fault: spike, size: 30 m, every: 2 s, during: hover }
  - { name: stuck, sensor: barometer, fault: freeze, during: climb }
expect:
  - { signal: down_error, statistic: std, below: 0.3 m, during: spikes }
  - { signal: vertical_error, below: 5 m, during: stuck }
  - { signal: vertical_error, below: 5 m, after: stuck }
