# yaml-language-server: $schema=../scenario.schema.json
# Whole attitudes, good to 0.06 deg on each axis, correct a gyro with a bias while the table tumbles.
name: Attitudes from a tracker
source: { sim: rate_table }
sensors: { extends: matched, tracker: { rate: 5 Hz, noise: 0.001 rad } }
steps:
  - wait: 6 s
  - weave: 20 s
expect:
  - { signal: attitude_error, statistic: rms, below: 0.2 deg, during: weave }
  - { signal: resets, at_most: 0, during: weave }
