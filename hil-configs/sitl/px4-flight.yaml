name: Every step, on PX4
source: { sitl: px4 }
steps:
  - wait_ready
  - set_parameters: { MPC_LAND_SPEED: 1 }
  - arm
  - takeoff: 10 m
  - { name: out, goto: { north: 20 m, east: -10 m, speed: 5 m/s } }
  - { name: hover, wait: 3 s }
  - circle: { radius: 15 m, speed: 5 m/s, for: 22 s }
  - land
expect:
  - { signal: true_north, above: 18 m, below: 22 m, during: hover }
  - { signal: true_east, above: -12 m, below: -8 m, during: hover }
  - { signal: true_height, above: 8.5 m, below: 11.5 m, during: hover }
  - { signal: horizontal_error, statistic: rms, below: 1 m, after: takeoff }
  - { signal: vertical_error, statistic: rms, below: 1 m, after: takeoff }
  - { signal: tilt_error, statistic: rms, below: 2 deg, after: takeoff }
  - { signal: yaw_error, statistic: rms, below: 8 deg, after: takeoff }
