# PX4 flies a square with its own GPS fusion off, on nothing but the bridge's ODOMETRY. Then the odometry is made to
# drift 5 m north. An autopilot that really flies on it holds its place in the odometry, and so moves 5 m south.
name: PX4 flies a square on our estimate
source:
  sitl: px4
  parameters:
    EKF2_EV_CTRL: 15   # position, height, velocity and heading from ODOMETRY
    EKF2_GPS_CTRL: 0
    EKF2_HGT_REF: 3
    EKF2_MAG_TYPE: 5   # no compass: PX4 takes the bias that it learns off the readings that it sends us
steps:
  - wait_ready
  - takeoff: 10 m
  - { goto: { north: 20 m, east: 0 m } }
  - { goto: { north: 20 m, east: 20 m } }
  - { name: far_corner, wait: 2 s }
  - { goto: { north: 0 m, east: 20 m } }
  - { goto: { north: 0 m, east: 0 m } }
  - { name: home, wait: 3 s }
  - { name: pushed, wait: 30 s }
  - land
faults:
  - { name: drift, output: odometry, fault: ramp, north: 5 m, over: 20 s, after: home }
expect:
  - { signal: true_north, above: 18 m, below: 22 m, during: far_corner }
  - { signal: true_east, above: 18 m, below: 22 m, during: far_corner }
  - { signal: true_height, above: 8 m, below: 12 m, during: far_corner }
  - { signal: true_north, above: -2 m, below: 2 m, during: home }
  - { signal: true_north, statistic: change, above: -6 m, below: -4 m, during: pushed }
  - { signal: true_east, statistic: change, above: -1 m, below: 1 m, during: pushed }
  - { signal: horizontal_error, statistic: rms, below: 1 m, after: takeoff }
  - { signal: yaw_error, statistic: rms, below: 8 deg, after: takeoff }
