# ArduCopter 4.7-dev fails this: with no barometer left it climbs and flies away, and no failsafe acts.
name: A mission goes on through the loss of both barometers
source: { sitl: arducopter, physics: rig, speed: max }
steps:
  - wait_ready
  - upload: ../vehicle/square.plan
  - start_mission
  - { name: under_way, until: { signal: mission_item, at_least: 3 }, timeout: 90 s }
  - { name: legs, until: { signal: mission_item, at_least: 5 }, timeout: 90 s }
faults:
  - { sensor: barometer, fault: dropout, after: under_way }
expect:
  - { signal: mode, is: mission, after: under_way, holds_for: 15 s }
  - { signal: distance_from_leg, below: 6 m, during: legs }
  - { signal: true_height, above: 5 m, below: 15 m, during: legs }
