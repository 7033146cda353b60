name: Format 1
source: { sim: quadrotor, autopilot: px4, wind: 3 m/s }
filter: mekf18
tuning: tuning.yaml
sensors: sensors.yaml
rate: 25 Hz
seed: 3
steps:
  - wait: 5 s
  - takeoff: 5 m
  - { name: leg, goto: { north: 20 m, speed: 5 m/s } }
  - circle: { radius: 10 m, speed: 4 m/s, for: 15 s }
faults:
  - { name: outage, sensor: gps, fault: dropout, after: leg, for: 3 s }
  - { link: inbound, fault: loss, rate: 10 %, at: 8 s, for: 2 s }
expect:
  - { signal: tilt_error, below: 10 deg, within: 5 s, holds_for: 10 s }
  - { signal: horizontal_error, below: 20 m, after: outage, within: 5 s }
  - { signal: velocity_error, statistic: rms, below: 3 m/s, from: 10 s, to: 20 s }
