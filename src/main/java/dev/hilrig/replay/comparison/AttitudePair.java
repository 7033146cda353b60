package dev.hilrig.replay.comparison;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/** The filter's and the autopilot's attitudes at one time. Each boot has a yaw zero of its own. */
final class AttitudePair {
    final Quat filter = new Quat();
    final Quat autopilot = new Quat();
    int boot;
    double timeS;
    boolean hasNorth;

    /** The angle between the two verticals, once the filter's body frame has been turned by {@code turn}. */
    double tiltRad(Quat turn) {
        return angleRad(down(new Quat().setProduct(filter, turn)), down(autopilot));
    }

    /** The autopilot's yaw less the filter's, likewise. */
    double yawRad(Quat turn) {
        Quat between = new Quat()
                .setProduct(autopilot, new Quat().setProduct(filter, turn).conjugate());
        return Wgs84.wrapRad(2 * StrictMath.atan2(between.z, between.w));
    }

    /** Down, in the body frame. */
    static Vec3 down(Quat attitude) {
        return attitude.rotateBack(new Vec3(0, 0, 1), new Vec3());
    }

    static double angleRad(Vec3 a, Vec3 b) {
        return StrictMath.atan2(new Vec3().setCross(a, b).norm(), a.dot(b));
    }
}
