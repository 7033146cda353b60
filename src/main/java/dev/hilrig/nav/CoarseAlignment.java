package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.State;
import dev.hilrig.math.Vec3;

/** Starts the filter, level by the mean specific force, with a doubt that fits rest or flight. */
final class CoarseAlignment {
    private static final double WINDOW_S = 0.5;
    private static final double RESTING_TILT_RAD = 0.05;
    private static final double MOVING_TILT_RAD = 0.25;
    private static final double MOVING_SPEED_M_S = 5;

    /** Nothing measures the yaw yet, so it is exact by definition; a large doubt would only upset the linearisation. */
    private static final double ARBITRARY_YAW_RAD = 0.01;

    /** In free fall the force points nowhere. */
    private static final double MIN_FORCE_M_S2 = 0.5 * Wgs84.STANDARD_GRAVITY_M_S2;

    private final Fusion fusion;
    private final TrackerAid tracker;
    private final Vec3 windowStartMS = new Vec3();
    private final Vec3 forceMS2 = new Vec3();
    private double windowStartS;
    private boolean weightless;

    CoarseAlignment(Fusion fusion, TrackerAid tracker) {
        this.fusion = fusion;
        this.tracker = tracker;
    }

    /** Whether the last try failed for want of gravity. */
    boolean isWeightless() {
        return weightless;
    }

    /** Call after each step until it returns true. */
    boolean tryToStart() {
        InertialTrack.TrackPoint head = fusion.track.head();
        if (tracker.newest(fusion.state.attitude)) {
            start(RESTING_TILT_RAD, 0);
            return true;
        }
        if (head.timeS - windowStartS < WINDOW_S) {
            return false;
        }
        forceMS2.set(head.velocityMS).subtract(windowStartMS).scale(1 / (head.timeS - windowStartS));
        head.attitude.rotateBack(forceMS2, forceMS2);
        windowStartMS.set(head.velocityMS);
        windowStartS = head.timeS;
        weightless = forceMS2.norm() < MIN_FORCE_M_S2;
        if (!weightless) {
            double rollRad = StrictMath.atan2(-forceMS2.y, -forceMS2.z);
            double pitchRad = StrictMath.atan2(forceMS2.x, Math.sqrt(square(forceMS2.y) + square(forceMS2.z)));
            fusion.state.attitude.setEuler(rollRad, pitchRad, 0);
            // At rest, a force that is not gravity's size shows how badly the accelerometers are calibrated.
            double excessMS2 = Math.max(
                    0,
                    Math.abs(forceMS2.norm() - Wgs84.STANDARD_GRAVITY_M_S2)
                            - 2 * fusion.tuning.get(TuningKey.ACCEL_BIAS));
            start(head.still ? RESTING_TILT_RAD : MOVING_TILT_RAD, head.still ? excessMS2 : 0);
        }
        return !weightless;
    }

    private void start(double tiltRad, double excessMS2) {
        Tuning tuning = fusion.tuning;
        State state = fusion.state;
        state.antennaOffsetM.set(tuning.antennaM());
        state.bodyRateRadS.set(fusion.track.head().step.gyroRadS);
        if (fusion.context.place.isFinite()) {
            fusion.surroundings.moveTo(fusion.context.place, fusion.context.year);
        }
        fusion.start();
        fusion.reset(Part.ATTITUDE, square(tiltRad), square(tiltRad), square(ARBITRARY_YAW_RAD));
        fusion.reset(Part.VELOCITY, square(MOVING_SPEED_M_S));
        fusion.reset(Part.POSITION, 1);
        fusion.reset(Part.GYRO_BIAS, tuning.variance(TuningKey.GYRO_BIAS));
        fusion.reset(Part.ACCEL_BIAS, tuning.variance(TuningKey.ACCEL_BIAS) + square(excessMS2));
        fusion.reset(Part.MAG_BIAS, tuning.variance(TuningKey.COMPASS_BIAS));
        fusion.reset(Part.BODY_RATE, tuning.variance(TuningKey.GYRO_BIAS));
        fusion.reset(Part.ANTENNA_OFFSET, tuning.variance(TuningKey.GPS_ANTENNA_ERROR));
        fusion.rememberBiases();
    }
}
