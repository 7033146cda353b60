name: A fence is breached, and it returns
source:
  sitl: px4
  physics: rig
  speed: max
  parameters:
    px4: { GF_ACTION: 3 }
    arducopter: { FENCE_ENABLE: 1, FENCE_TYPE: 4, FENCE_ACTION: 1 }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - upload: { fence: { radius: 30 m } }
  - takeoff: 10 m
  - goto: { north: 0 m, heading: 0 deg }
  - mode: altitude
  - sticks: { pitch: 20 % }
  - { name: breach, until: { signal: mode, is_not: altitude }, timeout: 40 s }
  - sticks
  - { name: down, until: { signal: armed, is: false }, timeout: 180 s }
  - { name: parked, wait: 1 s }
expect:
  - { signal: mode, is: return, after: breach, within: 10 s, holds_for: 5 s }
  - { says: fence, after: mode, within: 45 s }
  - { signal: true_north, statistic: max, above: 25 m, below: 60 m, after: takeoff }
  - { signal: true_north, above: -3 m, below: 3 m, during: parked }
  - { signal: true_east, above: -3 m, below: 3 m, during: parked }
