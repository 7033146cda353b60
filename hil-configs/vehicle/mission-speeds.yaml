name: Each leg holds its speed, and a pause stops the vehicle
source: { sitl: px4, physics: rig, speed: max }
matrix: { source.sitl: [px4, arducopter] }
steps:
  - wait_ready
  - upload:
      - takeoff: 10 m
      - speed: 3 m/s
      - goto: { north: 60 m }
      - speed: 6 m/s
      - goto: { north: 260 m }
      - land
  - start_mission
  - { until: { signal: true_north, above: 15 m }, timeout: 60 s }
  - { name: slow, wait: 8 s }
  - { until: { signal: true_north, above: 90 m }, timeout: 60 s }
  - { name: fast, wait: 8 s }
  - pause_mission
  - wait: 10 s
  - { name: paused, wait: 5 s }
  - resume_mission
  - { until: { signal: true_north, above: 255 m }, timeout: 60 s }
expect:
  - { signal: true_speed, above: 2.5 m/s, below: 3.5 m/s, during: slow }
  - { signal: true_speed, above: 5.3 m/s, below: 6.7 m/s, during: fast }
  - { signal: true_speed, below: 0.7 m/s, during: paused }
