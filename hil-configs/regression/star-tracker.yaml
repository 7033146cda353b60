# yaml-language-server: $schema=../scenario.schema.json
# The attitude arrives in ATT_POS_MOCAP once a second, and a fibre-optic gyro carries it in between.
name: Star tracker on a rate table
source: { sim: rate_table }
filter: attitude6
sensors: star-tracker
tuning: ../tunings/star-tracker.yaml
steps:
  - wait: 10 s
  - rotate: { axis: pitch, angle: 360 deg, rate: 10 deg/s }
  - rotate: { axis: roll, angle: 180 deg, rate: 10 deg/s }
  - wait: 20 s
expect:
  - { signal: attitude_error, below: 0.1 deg, from: 5 s }
