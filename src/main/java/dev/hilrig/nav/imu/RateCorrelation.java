package dev.hilrig.nav.imu;

import dev.hilrig.math.Vec3;

/**
 * How much a slow gyro's samples say about the time between them. Samples that are uncorrelated are mostly vibration,
 * and integrating them only adds to the error.
 */
final class RateCorrelation {
    private static final double WEIGHT = 0.05;

    private final Vec3 power = new Vec3();
    private final Vec3 lagged = new Vec3();

    void add(Vec3 lastRadS, Vec3 newRadS) {
        
        for (int axis = 0; axis < 3; axis++) {
            double last = lastRadS.get(axis);
            double now = newRadS.get(axis);
            power.set(axis, power.get(axis) + WEIGHT * ((last * last + now * now) / 2 - power.get(axis)));
            lagged.set(axis, lagged.get(axis) + WEIGHT * (last * now - lagged.get(axis)));
        }
    }

    /** The factor on the mean of two samples that best predicts the rate between them: 1 for smooth motion, 0 for noise. */
    double share(int axis) {
        double correlation = power.get(axis) > 0 ? Math.max(0, lagged.get(axis) / power.get(axis)) : 1;
        return 2 * correlation / (1 + correlation);
    }
}
