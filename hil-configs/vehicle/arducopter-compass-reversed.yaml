name: With the compass turned round, the yaw is reset before it drifts 8 m
source:
  sitl: arducopter
  physics: rig
  speed: max
  parameters: { SIM_MAG1_ORIENT: 4, COMPASS_USE2: 0, COMPASS_USE3: 0 }   # 4 is 180 deg of yaw
steps:
  - wait_ready
  - arm
  - command: { id: NAV_TAKEOFF, params: [0, 0, 0, 0, 0, 0, 10] }
  - { name: astray, until: { says: emergency yaw reset }, timeout: 30 s }
  - { name: recovering, wait: 20 s }
expect:
  - { signal: distance_from_home, below: 8 m, during: astray }
  - { signal: autopilot_yaw_error, below: 15 deg, during: recovering, from: 15 s }
