name: A fixed wing flies a mission on PX4's own simulator
source: { sitl: px4, airframe: sihsim_airplane, speed: 4, parameters: { MIS_TKO_LAND_REQ: 0 } }
steps:
  - wait_ready
  - upload:
      - command: { id: NAV_TAKEOFF, params: [10], north: 500 m, height: 90 m }
      - goto: { north: 700 m, east: 0 m, height: 100 m }
      - goto: { north: 700 m, east: 300 m }
      - goto: { north: 400 m, east: 300 m }
      - goto: { north: 400 m, east: 0 m }
  - start_mission
  - { until: { signal: mission_item, at_least: 3 }, timeout: 180 s }
  - { name: legs, until: { signal: mission_item, at_least: 5 }, timeout: 180 s }
expect:
  - { signal: true_height, above: 80 m, below: 115 m, during: legs }
  - { signal: distance_from_leg, below: 60 m, during: legs }
