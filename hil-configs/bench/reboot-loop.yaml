# yaml-language-server: $schema=../scenario.schema.json
# Finds a board that starts badly now and then. To cycle its power instead, add --reboot-with COMMAND.
name: Ten reboots in a row
source: { link: "serial:/dev/ttyACM0:921600" }
steps:
  - repeat:
      times: 10
      steps:
        - reboot
        - wait: 30 s
expect:
  # Any more, and the board has also restarted by itself.
  - { signal: reboots, at_least: 10, at_most: 10 }
  - { signal: boot_to_attitude, below: 20 s }
  - { signal: boot_to_attitude, statistic: mean, below: 15 s }
  - { signal: autopilot_boot_to_attitude, below: 30 s }
  - { signal: autopilot_boot_to_attitude, statistic: mean, below: 25 s }
