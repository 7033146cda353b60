name: A VTOL flies a mission on PX4's own simulator
source: { sitl: px4, airframe: sihsim_standard_vtol, speed: 4, parameters: { MIS_TKO_LAND_REQ: 0 } }
steps:
  - wait_ready
  - upload:
      - command: { id: NAV_VTOL_TAKEOFF, params: [0, 0, 0, nan], north: 150 m, height: 30 m }
      - goto: { north: 400 m, east: 0 m }
      - goto: { north: 400 m, east: 300 m }
      - command: { id: NAV_VTOL_LAND, params: [0, 0, 0, nan], north: 100 m, east: 300 m }
  - start_mission
  - { until: { signal: EXTENDED_SYS_STATE.vtol_state, is: FW }, timeout: 120 s }
  - { until: { signal: armed, is: false }, timeout: 300 s }
  - { name: parked, wait: 1 s }
expect:
  - { signal: true_north, above: 90 m, below: 110 m, during: parked }
  - { signal: true_east, above: 290 m, below: 310 m, during: parked }
  - { signal: touchdown_speed, below: 2 m/s }
