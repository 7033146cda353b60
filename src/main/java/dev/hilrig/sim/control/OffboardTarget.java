package dev.hilrig.sim.control;

import dev.hilrig.math.Vec3;

/** The target that an external program sets for the quadrotor. A part that it does not set is NaN. */
public final class OffboardTarget {
    /** North, east and down from the start. */
    public final Vec3 positionM = new Vec3();

    /** Alone, the velocity to hold; with a position, how that position moves. */
    public final Vec3 velocityMS = new Vec3();

    public double yawRad;
    public double yawRateRadS;

    public OffboardTarget() {
        clear();
    }

    /** Unsets every part, so that the vehicle stops. */
    public void clear() {
        positionM.fill(Double.NaN);
        velocityMS.fill(Double.NaN);
        yawRad = Double.NaN;
        yawRateRadS = Double.NaN;
    }
}
