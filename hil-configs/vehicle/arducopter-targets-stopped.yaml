# ArduCopter has no failsafe and no text for this. After GUID_TIMEOUT it drops the last velocity, and stays in Guided.
name: Guided targets stopped, ArduCopter stops
source:
  sitl: arducopter
  physics: rig
  speed: max
  parameters: { GUID_TIMEOUT: 3 }
steps:
  - takeoff: 10 m
  - stop_targets
  - name: moving
    send:
      message: SET_POSITION_TARGET_LOCAL_NED
      fields: { coordinate_frame: LOCAL_NED, type_mask: 3527, vx: 4 }   # the velocity alone
      for: 6 s
  - { name: silence, wait: 15 s }
expect:
  - { signal: true_speed, above: 3 m/s, during: moving, from: 4 s }
  - { signal: true_speed, below: 0.7 m/s, during: silence, from: 8 s }
