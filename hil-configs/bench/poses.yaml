# yaml-language-server: $schema=../scenario.schema.json
# Catches a wrong mounting, a swapped axis or a wrong sign. Take the propellers off first.
name: Hand-turned poses
source: { link: "serial:/dev/ttyACM0:921600" }
against: rest
steps:
  - { name: level, prompt: { say: Lay the board flat., for: 8 s } }
  - { name: nose_up, prompt: { say: Stand it nose up., for: 6 s } }
  - { name: nose_down, prompt: { say: Stand it nose down., for: 6 s } }
  - { name: level_again, prompt: { say: Lay it flat again., for: 6 s } }
  - { name: right_side, prompt: { say: Lay it on its right side., for: 6 s } }
  - { name: left_side, prompt: { say: Lay it on its left side., for: 6 s } }
  - { prompt: { say: Put it down flat., for: 1 s } }
expect:
  - { signal: roll, above: -5 deg, below: 5 deg, during: level, from: 4 s }
  - { signal: pitch, above: -5 deg, below: 5 deg, during: level, from: 4 s }
  - { signal: pitch, above: 75 deg, during: nose_up, within: 2 s }
  - { signal: pitch, below: -75 deg, during: nose_down, within: 2 s }
  - { signal: roll, above: 75 deg, below: 105 deg, during: right_side, within: 2 s }
  - { signal: roll, above: -105 deg, below: -75 deg, during: left_side, within: 2 s }
  - { signal: roll, above: -5 deg, below: 5 deg, during: level_again, within: 2 s }
  - { signal: pitch, above: -5 deg, below: 5 deg, during: level_again, within: 2 s }
