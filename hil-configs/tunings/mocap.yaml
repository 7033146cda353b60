# Motion capture: a frame that does not drift, whose x axis points north. It gives the heading in the compass's place.
vision:
  use: true
  heading: 0 deg
  heading_error: 0 deg
  position_walk: 0 m/sqrt(s)
  heading_walk: 0 deg/sqrt(s)
  scale_error: 0 %
  reset_after: 2 s
