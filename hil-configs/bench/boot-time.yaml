# yaml-language-server: $schema=../scenario.schema.json
# Reboots the board, and times the estimates by its own clock. To cycle its power instead, add --reboot-with COMMAND.
name: From boot to a valid estimate
source: { link: "serial:/dev/ttyACM0:921600" }
steps:
  - reboot
  - wait: 30 s
expect:
  # Any more, and the board has also restarted by itself.
  - { signal: reboots, at_most: 1 }
  - { signal: boot_to_attitude, below: 20 s }
  - { signal: autopilot_boot_to_attitude, below: 30 s }
  # With a view of the sky, wait for 90 s and add these.
  # - { signal: boot_to_heading, below: 90 s }
  # - { signal: boot_to_position, below: 90 s }
  # - { signal: autopilot_boot_to_position, below: 90 s }
