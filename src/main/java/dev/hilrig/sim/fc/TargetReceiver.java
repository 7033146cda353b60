package dev.hilrig.sim.fc;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.SetPositionTargetLocalNed;
import dev.hilrig.sim.control.OffboardTarget;

/** The newest SET_POSITION_TARGET_LOCAL_NED, extrapolated at its own velocity until the next. */
final class TargetReceiver {
    private static final double VELOCITY_TIMEOUT_S = 3;
    private static final int FIRST_VELOCITY_BIT = 3;
    private static final int YAW_BIT = 10;
    private static final int YAW_RATE_BIT = 11;

    /** A value this large is no real position or speed, and is treated as not set. */
    private static final double MAX_MAGNITUDE = 1e8;

    final OffboardTarget target = new OffboardTarget();

    private final SetPositionTargetLocalNed message = new SetPositionTargetLocalNed();
    private double ageS = Double.POSITIVE_INFINITY;

    /** Returns false, and keeps the old target, for one that is meant for another or is not in LOCAL_NED. */
    boolean take(Frame frame) {
        message.decode(frame);
        if (message.coordinateFrame != OdometryInput.LOCAL_NED
                || !Downlink.isForUs(message.targetSystem, message.targetComponent)) {
            return false;
        }
        for (int axis = 0; axis < 3; axis++) {
            target.positionM.set(axis, unlessMasked(message.positionM.get(axis), axis));
            target.velocityMS.set(axis, unlessMasked(message.velocityMS.get(axis), FIRST_VELOCITY_BIT + axis));
        }
        target.yawRad = unlessMasked(message.yawRad, YAW_BIT);
        target.yawRateRadS = unlessMasked(message.yawRateRadS, YAW_RATE_BIT);
        ageS = 0;
        return true;
    }

    double ageS() {
        return ageS;
    }

    void advance(double dtS) {
        ageS += dtS;
        Vec3 velocityMS = target.velocityMS;
        if (ageS > VELOCITY_TIMEOUT_S) {
            velocityMS.fill(Double.NaN);
            target.yawRateRadS = Double.NaN;
            return;
        }
        for (int axis = 0; axis < 3; axis++) {
            if (!Double.isNaN(velocityMS.get(axis))) {
                target.positionM.set(axis, target.positionM.get(axis) + velocityMS.get(axis) * dtS);
            }
        }
    }

    private double unlessMasked(double value, int bit) {
        return (message.typeMask >> bit & 1) == 0 && Math.abs(value) < MAX_MAGNITUDE ? value : Double.NaN;
    }
}
