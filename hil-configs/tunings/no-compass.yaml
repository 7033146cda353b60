# For a vehicle whose compass cannot be trusted at all. The heading comes from the first change of speed or course.
compass: { use: false }
