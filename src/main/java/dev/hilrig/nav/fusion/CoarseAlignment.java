package dev.hilrig.nav.fusion;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.imu.InertialTrack;
import dev.hilrig.nav.imu.InertialTrack.TrackPoint;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;

/**
 * Finds the filter's first attitude, and starts it. Without a measured attitude it levels by the mean specific force
 * {@code f} in the body frame: {@code roll = atan2(−f_y, −f_z)} and {@code pitch = atan2(f_x, √(f_y² + f_z²))}. The yaw
 * then starts at zero.
 */
public final class CoarseAlignment {
    private static final double WINDOW_S = 0.5;
    private static final double RESTING_TILT_RAD = 0.05;
    private static final double MOVING_TILT_RAD = 0.25;

    /** A smaller force means free fall, in which it does not show where down is. */
    private static final double MIN_FORCE_M_S2 = 0.5 * Wgs84.STANDARD_GRAVITY_M_S2;

    private final Tuning tuning;
    private final Fusion fusion;
    private final InertialTrack track;
    private final Vec3 windowStartMS = new Vec3();
    private final Vec3 forceMS2 = new Vec3();
    private final Quat attitude = new Quat();
    private double windowStartS;
    private boolean inFreeFall;

    public CoarseAlignment(Tuning tuning, Fusion fusion, InertialTrack track) {
        this.tuning = tuning;
        this.fusion = fusion;
        this.track = track;
    }

    /** Whether the last attempt to level failed because the accelerometers felt too little force. */
    public boolean isInFreeFall() {
        return inFreeFall;
    }

    /** Starts the filter from a measured attitude. */
    public void startFrom(Quat measured) {
        fusion.start(measured, RESTING_TILT_RAD, 0);
    }

    /** Starts the filter if there are enough steps to level by, and returns whether it did. Call it after each step. */
    public boolean tryLevelling() {
        TrackPoint newest = track.newest();
        if (newest.timeS() - windowStartS < WINDOW_S) {
            return false;
        }
        newest.velocityMS(forceMS2).subtract(windowStartMS).scale(1 / (newest.timeS() - windowStartS));
        newest.attitude(attitude).rotateBack(forceMS2, forceMS2);
        newest.velocityMS(windowStartMS);
        windowStartS = newest.timeS();
        inFreeFall = forceMS2.norm() < MIN_FORCE_M_S2;
        if (inFreeFall) {
            return false;
        }
        double rollRad = StrictMath.atan2(-forceMS2.y, -forceMS2.z);
        double pitchRad = StrictMath.atan2(forceMS2.x, Math.sqrt(square(forceMS2.y) + square(forceMS2.z)));
        attitude.setEuler(rollRad, pitchRad, 0);
        if (newest.isStationary()) {
            // At rest the force should equal gravity, so the difference shows how badly the accelerometers are
            // calibrated.
            double errorMS2 = Math.abs(forceMS2.norm() - Wgs84.STANDARD_GRAVITY_M_S2);
            fusion.start(attitude, RESTING_TILT_RAD, Math.max(0, errorMS2 - 2 * tuning.get(TuningKey.ACCEL_BIAS)));
        } else {
            fusion.start(attitude, MOVING_TILT_RAD, 0);
        }
        return true;
    }
}
