package dev.hilrig.nav.imu;

import static dev.hilrig.nav.stats.ScalarMath.smoothingWeight;
import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Step;
import dev.hilrig.math.Vec3;

/**
 * Detects that the IMU's readings are steady, by comparing a fast and a slow moving average of each sensor. They are
 * steady in a smooth cruise too, so a zero-velocity update must also check the speed.
 */
final class StationaryDetector {
    private static final double FAST_S = 0.1;
    private static final double SLOW_S = 0.6;
    private static final double SETTLE_S = 0.8;
    private static final double MAX_RATE_RAD_S = 0.15;
    private static final double MAX_RATE_CHANGE_RAD_S = 0.006;
    private static final double MAX_FORCE_CHANGE_M_S2 = 0.06;

    /** An idling engine stays under this; spinning rotors do not. */
    private static final double MAX_VIBRATION_M_S2 = 0.25;

    private final Vec3 fastRate = new Vec3();
    private final Vec3 slowRate = new Vec3();
    private final Vec3 fastForce = new Vec3();
    private final Vec3 slowForce = new Vec3();
    private double elapsedS;
    private double steadyS;

    boolean isStationaryAfter(Step step, double vibrationVariance) {
        double fast = smoothingWeight(step.dtS, Math.min(elapsedS, FAST_S));
        double slow = smoothingWeight(step.dtS, Math.min(elapsedS, SLOW_S));
        elapsedS += step.dtS;
        fastRate.scale(1 - fast).addScaled(step.gyroRadS, fast);
        slowRate.scale(1 - slow).addScaled(step.gyroRadS, slow);
        fastForce.scale(1 - fast).addScaled(step.accelMS2, fast);
        slowForce.scale(1 - slow).addScaled(step.accelMS2, slow);
        boolean steady = vibrationVariance < square(MAX_VIBRATION_M_S2)
                && slowRate.norm() < MAX_RATE_RAD_S
                && fastRate.distance(slowRate) < MAX_RATE_CHANGE_RAD_S
                && fastForce.distance(slowForce) < MAX_FORCE_CHANGE_M_S2;
        steadyS = steady ? steadyS + step.dtS : 0;
        return steadyS >= Math.min(SETTLE_S, elapsedS);
    }
}
