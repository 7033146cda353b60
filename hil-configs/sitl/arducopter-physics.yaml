# The rig is ArduCopter's world, through its JSON backend. ArduCopter makes these three sensors, so their faults set SIM_ parameters.
name: ArduCopter's estimator on the rig's physics
source:
  sitl: arducopter
  physics: rig
  speed: 2
steps:
  - wait_ready
  - takeoff: 10 m
  - { name: clean, circle: { radius: 15 m, speed: 5 m/s, for: 20 s } }
  - { name: faulted, circle: { radius: 15 m, speed: 5 m/s, for: 40 s } }
  - land
faults:
  - { name: glitch, sensor: gps, fault: glitch, north: 30 m, during: faulted, at: 2 s, for: 2 s }
  - { name: outage, sensor: gps, fault: no_fix, during: faulted, at: 15 s, for: 3 s }
  - { name: blind, sensor: barometer, fault: dropout, during: faulted, at: 28 s, for: 2 s }
expect:
  - { signal: autopilot_horizontal_error, statistic: rms, below: 2.5 m, during: clean }
  - { signal: autopilot_velocity_error, statistic: rms, below: 0.5 m/s, during: clean }
  - { signal: autopilot_tilt_error, statistic: rms, below: 2 deg, during: clean }
  - { signal: autopilot_yaw_error, statistic: rms, below: 8 deg, during: clean }
  - { signal: autopilot_horizontal_error, below: 5 m, during: faulted }
  - { signal: true_height, above: 4 m, below: 16 m, during: faulted }
