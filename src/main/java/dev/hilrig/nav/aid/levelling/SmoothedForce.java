package dev.hilrig.nav.aid.levelling;

import static dev.hilrig.nav.stats.ScalarMath.smoothingWeight;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;

/**
 * The specific force through a second-order low-pass filter, in a frame that the gyros hold still. Accelerations to and
 * fro cancel there, and gravity is left, however the vehicle turns (Laidig and Seel, 2023).
 */
final class SmoothedForce {
    private static final double TIME_CONSTANT_S = 1;

    private final FusionHorizon horizon;
    private final FusionView view;
    private final Vec3 lastIntegralMS = new Vec3();
    private final Vec3 changeMS = new Vec3();
    private final Vec3 onceMS2 = new Vec3();
    private final Vec3 twiceMS2 = new Vec3();
    private final Quat toWorld = new Quat();
    private double lastS = Double.NEGATIVE_INFINITY;
    private double smoothedS;

    SmoothedForce(FusionHorizon horizon, FusionView view) {
        this.horizon = horizon;
        this.view = view;
    }

    /** Takes the force since the last call, and writes the acceleration in the world that the smoothed force implies. */
    Vec3 nextAccelerationMS2(Vec3 result) {
        double dtS = horizon.timeS() - lastS;
        lastS = horizon.timeS();
        lastIntegralMS.add(horizon.inertialVelocityMS(changeMS).subtract(lastIntegralMS));
        if (dtS > TIME_CONSTANT_S) {
            smoothedS = 0;
            return view.accelerationMS2(result);
        }
        smoothedS = view.isAtRest() ? 0 : smoothedS;
        double weight = smoothingWeight(dtS, Math.min(smoothedS, TIME_CONSTANT_S));
        smoothedS += dtS;
        onceMS2.scale(1 - weight).addScaled(changeMS, weight / dtS);
        twiceMS2.scale(1 - weight).addScaled(onceMS2, weight);
        view.trackToWorld(toWorld).rotate(twiceMS2, result).z += view.gravityMS2();
        return result;
    }
}
