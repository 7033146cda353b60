# yaml-language-server: $schema=../scenario.schema.json
# The board, or an emulator, runs firmware-stubs. Give its port with --link.
name: Firmware stub
source: { link: "serial:/dev/ttyACM0:921600" }
rate: 10 Hz                 # An emulated UART takes one byte at a time.
steps:
  - wait: 25 s
expect:
  - { signal: position_error, below: 1.5 m, from: 10 s }
  - { signal: attitude_error, below: 3 deg, from: 10 s }
  # What came back over the wire, as the stub itself judged it.
  - { signal: stub_position_error, below: 1.5 m, from: 10 s }
  - { signal: stub_attitude_error, below: 3 deg, from: 10 s }
  - { signal: stub_bad_frames, at_most: 0, from: 10 s }
  - { signal: stub_round_trip, statistic: p50, below: 50 ms, from: 10 s }
