# The one set of defaults. A file given to --tuning holds only the keys that it changes; docs/tuning.md explains them.
# Every noise and uncertainty is one standard deviation on one axis.

learn_imu_noise: true       # false takes the gyro and accel noises as they stand; true makes them floors
horizon: 400 ms             # the longest that the filter waits for a late sensor
gate: 5                     # in sigmas
iterations: 1               # above 1, a filter that can iterate its update does
detect_rest: true

imu:
  roll: 0 deg               # how the IMU is turned on the vehicle
  pitch: 0 deg
  yaw: 0 deg
  lag: auto                 # of the autopilot's low-pass filter; auto is 12 ms for ArduPilot, none for PX4, else 2 ms
  timing_error: 3 ms        # how well that lag is known

gyro:
  noise: 0.0002 rad/s/sqrt(Hz)
  bias: 0.01 rad/s
  bias_walk: 0.00007 rad/s/sqrt(s)
  scale_error: 0.5 %        # and 0.3 of it between axes

accel:
  noise: 0.005 m/s^2/sqrt(Hz)
  bias: 0.1 m/s^2
  bias_walk: 0.004 m/s^2/sqrt(s)
  scale_error: 0.5 %
  range: 156 m/s^2          # readings this large are taken as clipped

gps:
  delay: 100 ms
  delay_error: 100 ms       # 0 ms holds the delay as given
  antenna: [0 m, 0 m, 0 m]  # forward, right and down from the IMU
  antenna_error: 0.3 m      # for a filter that estimates the offset
  position_noise: auto      # from fix to fix
  height_noise: auto
  velocity_noise: auto
  heading_noise: 0.5 deg    # a floor under what a receiver with two antennas claims
  position_wander: auto     # the error that fixes share
  height_wander: auto
  wander_time: 60 s
  worst_accuracy: 25 m      # a fix that claims worse is not used
  reset_after: 7 s          # of refusing every fix

barometer:
  use: true
  noise: auto
  drift: 0.02 m/sqrt(s)
  scale_error: 3 %          # air that is warmer or colder than standard
  delay: 30 ms
  delay_error: 50 ms
  ground_effect: 2 m        # the height below which rotor wash may raise the pressure

compass:
  use: true
  noise: auto
  bias: 0.02 gauss
  bias_walk: 0.0001 gauss/sqrt(s)
  field_error: 1.5 %        # how far the local field is from the World Magnetic Model
  delay: 20 ms
  delay_error: 50 ms

vision:
  use: false
  message: any              # or odometry, vision_position_estimate or att_pos_mocap
  component: any            # or the sender's component id
  heading: auto             # of the frame's x axis; auto finds it from the compass or GPS
  heading_error: 2 deg      # how well a given heading is known
  position_noise: auto
  heading_noise: 0.5 deg    # these two are floors under what the messages claim
  velocity_noise: 0.1 m/s
  position_walk: 0.02 m/sqrt(s)  # 0 is a frame that is fixed to the ground
  heading_walk: 0.1 deg/sqrt(s)
  scale_error: 2 %
  delay: 10 ms
  delay_error: 50 ms
  reset_after: 300 ms       # of refusing every pose
