name: A failure command is refused while failure injection is off
source:
  sitl: px4
  physics: rig
  speed: max
  parameters: { SYS_FAILURE_EN: 0 }
steps:
  - wait_ready
  - command: { id: INJECT_FAILURE, params: [4, 1], result: denied }   # GPS, off
  - { name: afterwards, wait: 5 s }
expect:
  - { signal: gps_rate, above: 3 Hz, during: afterwards }
