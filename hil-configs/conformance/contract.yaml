# yaml-language-server: $schema=../scenario.schema.json
# One flight makes every call of the interface, with large biases and an antenna on a mast, and the rig holds each call against
# its equation. This finds a wrong sign or a missing term even where the filter's errors would hide it.
name: Each call keeps its contract
source: { sim: quadrotor, home: { latitude: -33.9 deg, longitude: 18.4 deg, heading: 70 deg } }
sensors:
  extends: matched
  magnetometer: { offset: [0.03 gauss, -0.02 gauss, 0.02 gauss] }
  gps: { antenna: [0.8 m, -0.5 m, -0.6 m] }
tuning: { gps: { antenna: [0.8 m, -0.5 m, -0.6 m] } }
steps:
  - wait: 12 s
  - takeoff: 10 m
  - weave: 20 s
  - goto: { north: 100 m, east: -50 m, height: 20 m, speed: 12 m/s }
  - land
  - { name: carried, wait: 25 s }
  - { name: parked, wait: 12 s }
faults:
  - { sensor: accelerometer, fault: bias, z: 0.5 m/s^2, during: weave, at: 10 s }
  # Once the rig believes this, the filter is given the magnetic field of another place.
  - { sensor: gps, fault: glitch, north: 500 km, during: carried }
  - { vehicle: autopilot, fault: reboot, during: parked, at: 1 s }
expect:
  - { signal: contract_breaches, at_most: 0, during: parked, from: 10 s }
