# Visual-inertial odometry, with or without GPS. The compass or GPS shows how its frame is turned.
vision: { use: true }
