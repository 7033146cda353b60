# yaml-language-server: $schema=../scenario.schema.json
# After a reboot the autopilot has forgotten the streams that it was asked for, and its clock starts again.
name: Autopilot reboots, and its clock jumps
source: { sim: quadrotor }
matrix:
  source.autopilot: [px4, ardupilot]
steps:
  - wait: 70 s
faults:
  - { name: reboot, vehicle: autopilot, fault: reboot, at: 15 s }
  - { name: jump, vehicle: autopilot, fault: clock_jump, by: 1 h, at: 45 s }
expect:
  - { signal: odometry_rate, above: 40 Hz, after: reboot, within: 8 s, holds_for: 15 s }
  - { signal: horizontal_error, below: 3 m, after: reboot, within: 12 s, holds_for: 15 s }
  - { signal: odometry_rate, above: 40 Hz, after: jump, within: 5 s }
  - { signal: tilt_error, below: 1.5 deg, after: jump, within: 5 s }
