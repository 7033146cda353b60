# yaml-language-server: $schema=../../hil-configs/scenario.schema.json
name: A complementary filter flies a circle
# The example takes magnetic north for true north, and in Paris they are about 2 deg apart.
source: { sim: quadrotor, home: { latitude: 48.9 deg, longitude: 2.3 deg } }
estimator: { run: "python3 estimator.py {link}" }
steps:
  - wait: 10 s
  - takeoff: 10 m
  - circle: { radius: 30 m, speed: 5 m/s, for: 30 s }
faults:
  - { name: outage, sensor: gps, fault: dropout, during: circle, at: 10 s, for: 2 s }
expect:
  - { signal: tilt_error, below: 5 deg, from: 5 s }
  - { signal: yaw_error, statistic: rms, below: 10 deg, from: 5 s }
  - { signal: velocity_error, statistic: rms, below: 1 m/s, from: 5 s }
  - { signal: horizontal_error, below: 5 m, from: 5 s }
  - { signal: vertical_error, below: 2 m, from: 5 s }
  - { signal: odometry_rate, above: 45 Hz, from: 5 s }
