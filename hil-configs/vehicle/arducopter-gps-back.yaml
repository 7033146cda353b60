name: GPS comes back after a failsafe, and a return works
source: { sitl: arducopter, physics: rig, speed: max }
steps:
  - takeoff: 30 m
  - { name: out, goto: { north: 40 m } }
  - { until: { says: EKF Failsafe Cleared }, timeout: 60 s }
  - mode: return
  - { name: down, until: { signal: armed, is: false }, timeout: 180 s }
  - { name: parked, wait: 1 s }
faults:
  - { name: outage, sensor: gps, fault: no_fix, after: out, for: 15 s }
expect:
  - { signal: mode, is: land, during: outage, within: 13 s, holds_for: 1 s }
  - { signal: true_north, above: -3 m, below: 3 m, during: parked }
  - { signal: true_east, above: -3 m, below: 3 m, during: parked }
