# yaml-language-server: $schema=../scenario.schema.json
# The fixes jump by 50 m for long enough to be believed, and then jump back. Then the autopilot reboots. After each, the
# filter must be as good as a single fix again.
name: Resets, and a new start
source: { sim: quadrotor }
sensors: { extends: matched, magnetometer: { bias: 0.002 gauss } }
steps:
  - wait: 55 s
faults:
  - { name: jump, sensor: gps, fault: glitch, north: 30 m, east: -30 m, down: 25 m, at: 8 s, for: 12 s }
  - { name: reboot, vehicle: autopilot, fault: reboot, at: 40 s }
expect:
  - { signal: horizontal_error, below: 2 m, during: jump, to: 5 s }
  - { signal: position_error, statistic: rms, below: 1.2 m, from: 32 s, to: 40 s }
  - { signal: position_error, statistic: rms, below: 1.2 m, after: reboot, from: 7 s }
  - { signal: tilt_error, statistic: rms, below: 1.5 deg, after: reboot, from: 7 s }
