# yaml-language-server: $schema=../scenario.schema.json
# Put the board down and leave it alone. It needs no GPS. Name another port with --link.
name: Standing still
source: { link: "serial:/dev/ttyACM0:921600" }
against: rest
steps:
  - wait: 45 s
expect:
  - { signal: imu_rate, above: 45 Hz, from: 5 s }
  - { signal: imu_gap, statistic: p99, below: 100 ms, from: 5 s }
  - { signal: tilt_error, below: 0.5 deg, from: 10 s }
  - { signal: yaw_error, below: 3 deg, from: 10 s }
  - { signal: vertical_error, below: 2 m, from: 10 s }
  - { signal: resets, at_most: 0, from: 10 s }
