# yaml-language-server: $schema=../scenario.schema.json
name: Agreement with the autopilot while handled
source: { link: "serial:/dev/ttyACM0:921600" }
against: autopilot
steps:
  - { name: before, prompt: { say: Put the board down., for: 10 s } }
  - { name: turning, prompt: { say: Pick it up and turn it slowly about every axis for 20 s., for: 20 s } }
  - { name: rested, prompt: { say: Put it down again., for: 10 s } }
expect:
  - { signal: tilt_error, below: 2 deg, during: before, within: 5 s }
  - { signal: tilt_error, statistic: rms, below: 3 deg, during: turning }
  - { signal: tilt_error, below: 2 deg, during: rested, within: 5 s }
