# Each tlog here is this scenario on that firmware's SITL, which already held another plan. Only the rig's requests, their answers
# and one report of each kind that the pilot needs were kept.
source: { link: "udpin:127.0.0.1:14540" }
steps:
  - wait: 1 s
  - set_parameters: { px4: { MPC_XY_CRUISE: 7, NAV_RCL_ACT: 3 }, arducopter: { LAND_SPEED: 80 } }
  - upload:
      mission: [takeoff: 10 m, speed: 3 m/s, goto: { north: 50 m }, return]
      fence: [{ radius: 100 m }]
      rally: [{ north: 60 m, height: 15 m }]
  - command: { id: REQUEST_MESSAGE, params: [148] }
  - command: { id: USER_1, result: refused }
  - upload: [takeoff: 5 m, command: { id: USER_2 }] # Refused, which ends the run.
expect:
  - { signal: armed, is: false }
