# yaml-language-server: $schema=../scenario.schema.json
# The origin follows the vehicle in steps of 200 m, over the equator and the 180th meridian. The limits are the scatter of a
# single fix, and what 3 ms of timing error adds at this speed.
name: A fast flight moves the origin
source: { sim: fixed_wing, home: { latitude: 0.005 deg, longitude: 179.995 deg, heading: 135 deg } }
sensors: { extends: matched, magnetometer: { bias: 0.002 gauss } }
steps:
  - wait: 6 s
  - takeoff: 30 m
  - cruise: { speed: 60 m/s, for: 35 s }
expect:
  - { signal: position_error, statistic: rms, below: 1.4 m, during: cruise }
  - { signal: velocity_error, statistic: rms, below: 0.17 m/s, during: cruise }
  - { signal: resets, at_most: 0, during: cruise }
