# yaml-language-server: $schema=../scenario.schema.json
name: Poor fix between buildings
source: { sim: car }
steps:
  - wait: 10 s
  - circle: { radius: 80 m, speed: 12 m/s, for: 90 s }
faults:
  - { name: canyon, sensor: gps, fault: poor_fix, size: 8 m, satellites: 5, at: 50 s, for: 20 s }
expect:
  - { signal: horizontal_error, statistic: rms, below: 2.5 m, during: canyon }
  # The receiver's wander lasts a minute and no sensor reveals it, so this is nearly a single draw on each axis. A few
  # seeds in a thousand draw 3.5 of the wander's sigmas.
  - { signal: position_error_sigmas, statistic: p95, below: 5, from: 10 s }
  - { signal: horizontal_error, below: 3 m, after: canyon, within: 10 s }
