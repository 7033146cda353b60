# yaml-language-server: $schema=../scenario.schema.json
# The heading must come from the motion: velocities good to 0.1 m/s, in a turn at 12 m/s, give it to 0.5 deg. A steady turn
# cannot tell it from the accelerometer's bias, so it is judged after some weaving.
name: Heading from motion alone
source: { sim: car }
sensors: { extends: matched, magnetometer: { rate: 0 Hz } }
steps:
  - wait: 6 s
  - circle: { radius: 40 m, speed: 12 m/s, for: 15 s }
  - weave: 25 s
expect:
  - { signal: yaw_error, statistic: rms, below: 2.5 deg, during: weave, from: 15 s }
  - { signal: velocity_error, statistic: rms, below: 0.17 m/s, during: weave }
