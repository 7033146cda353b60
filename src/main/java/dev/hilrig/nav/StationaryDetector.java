package dev.hilrig.nav;

import dev.hilrig.filter.Step;
import dev.hilrig.math.Vec3;

/**
 * Tells when the IMU's readings hold steady. A smooth cruise holds them steady too, so {@link ZeroVelocityAid} also looks at the
 * velocity.
 */
final class StationaryDetector {
    private static final double QUICK_S = 0.1;
    private static final double SLOW_S = 0.6;
    private static final double SETTLE_S = 0.8;
    private static final double MAX_RATE_RAD_S = 0.15;
    private static final double MAX_RATE_CHANGE_RAD_S = 0.006;
    private static final double MAX_FORCE_CHANGE_M_S2 = 0.06;

    /** An idling engine stays under this; spinning rotors do not. */
    private static final double MAX_VIBRATION_M_S2 = 0.25;

    private final Vec3 quickRate = new Vec3();
    private final Vec3 slowRate = new Vec3();
    private final Vec3 quickForce = new Vec3();
    private final Vec3 slowForce = new Vec3();
    private double elapsedS;
    private double steadyS;

    boolean isStillAfter(Step step, double vibrationVariance) {
        double quick = ScalarMath.weight(step.dtS, Math.min(elapsedS, QUICK_S));
        double slow = ScalarMath.weight(step.dtS, Math.min(elapsedS, SLOW_S));
        elapsedS += step.dtS;
        quickRate.scale(1 - quick).addScaled(step.gyroRadS, quick);
        slowRate.scale(1 - slow).addScaled(step.gyroRadS, slow);
        quickForce.scale(1 - quick).addScaled(step.accelMS2, quick);
        slowForce.scale(1 - slow).addScaled(step.accelMS2, slow);
        boolean steady = vibrationVariance < ScalarMath.square(MAX_VIBRATION_M_S2)
                && slowRate.norm() < MAX_RATE_RAD_S
                && quickRate.distance(slowRate) < MAX_RATE_CHANGE_RAD_S
                && quickForce.distance(slowForce) < MAX_FORCE_CHANGE_M_S2;
        steadyS = steady ? steadyS + step.dtS : 0;
        return steadyS >= Math.min(SETTLE_S, elapsedS);
    }
}
