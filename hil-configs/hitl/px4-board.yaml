# A PX4 board with a HITL quadrotor airframe and SYS_HITL=1. Name your port with --link serial:DEVICE:921600.
name: A PX4 board flies in HITL mode
source:
  hitl: "serial:/dev/ttyACM0:921600"
steps:
  - wait_ready
  - takeoff: 10 m
  - { name: out, goto: { north: 20 m, east: -10 m } }
  - { name: hover, wait: 3 s }
  - circle: { radius: 15 m, speed: 5 m/s, for: 20 s }
  - land
faults:
  - { name: glitch, sensor: gps, fault: glitch, north: 30 m, during: circle, at: 5 s, for: 2 s }
expect:
  - { signal: true_north, above: 17 m, below: 23 m, during: hover }
  - { signal: true_east, above: -13 m, below: -7 m, during: hover }
  - { signal: autopilot_horizontal_error, below: 5 m, after: takeoff }
  - { signal: autopilot_tilt_error, statistic: rms, below: 3 deg, after: takeoff }
  - { signal: autopilot_yaw_error, statistic: rms, below: 8 deg, after: takeoff }
