package dev.hilrig.odometry;

import dev.hilrig.math.Vec3;
import java.util.List;

/**
 * One acceleration or displacement, as a stream gives it and as a reference does.
 *
 * @param nuisances how the reference changes with each of some unknowns, such as a bias, at one sigma of that unknown
 */
record MotionPair(double timeS, Vec3 sent, Vec3 reference, List<Vec3> nuisances) {}
