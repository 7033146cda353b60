# The rig is PX4's world, in lockstep. The faults reach PX4's own sensors, and its estimate is judged against our truth.
name: PX4's estimator on the rig's physics
source:
  sitl: px4
  physics: rig
  speed: 2
  parameters: { EKF2_GPS_DELAY: 120 }   # the delay and latency of the typical sensor profile
steps:
  - wait_ready
  - takeoff: 10 m
  - { name: clean, circle: { radius: 15 m, speed: 5 m/s, for: 20 s } }
  - { name: faulted, circle: { radius: 15 m, speed: 5 m/s, for: 40 s } }
  - land
faults:
  - { name: glitch, sensor: gps, fault: glitch, north: 30 m, during: faulted, at: 2 s, for: 2 s }
  - { name: outage, sensor: gps, fault: dropout, during: faulted, at: 15 s, for: 3 s }
  - { name: blind, sensor: barometer, fault: dropout, during: faulted, at: 28 s, for: 2 s }
expect:
  - { signal: autopilot_horizontal_error, statistic: rms, below: 2.5 m, during: clean }
  - { signal: autopilot_velocity_error, statistic: rms, below: 0.5 m/s, during: clean }
  - { signal: autopilot_tilt_error, statistic: rms, below: 2 deg, during: clean }
  - { signal: autopilot_yaw_error, statistic: rms, below: 8 deg, during: clean }
  - { signal: autopilot_horizontal_error, below: 5 m, during: faulted }
  - { signal: true_height, above: 4 m, below: 16 m, during: faulted }
