# yaml-language-server: $schema=../scenario.schema.json
name: Star tracker blinded on a rate table
source: { sim: rate_table }
sensors: star-tracker
filter: attitude6
steps:
  - wait: 20 s
  - weave: 70 s
faults:
  - { name: blinded, sensor: tracker, fault: dropout, at: 50 s, for: 20 s }
expect:
  - { signal: attitude_error, below: 0.1 deg, within: 10 s, to: 50 s }
  - { signal: attitude_error, below: 0.3 deg, during: blinded }
  - { signal: attitude_error, below: 0.1 deg, after: blinded, within: 5 s }
  - { signal: wrong_way_updates, at_most: 0 }
