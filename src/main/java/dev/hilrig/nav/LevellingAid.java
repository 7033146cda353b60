package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Vec3;

/**
 * Keeps the tilt when nothing else does. A filter with a velocity is told, loosely, that the vehicle goes nowhere, which
 * lets accelerations to and fro cancel. A filter without one is given the accelerometer as gravity.
 */
final class LevellingAid {
    private static final double INTERVAL_S = 0.2;

    /** An outage is coasted through until the tilt is this uncertain, and then the position is given up. */
    private static final double MAX_COASTING_TILT_RAD = Math.toRadians(5);

    private static final double MIN_COASTING_S = 30;
    private static final double LOOSE_VELOCITY_M_S = 5;

    /** Without GPS, a speed beyond this is put down to a wrong tilt. */
    private static final double RUNAWAY_M_S = 30;

    private static final double RESTING_NOISE_M_S2 = 0.05;
    private static final double MOVING_NOISE_M_S2 = 1;

    /** The error that an acceleration causes does not average out any sooner. */
    private static final double CORRELATION_S = 1;

    /** How long after an acceleration another is expected. */
    private static final double MANOEUVRE_S = 3;

    private final Fusion fusion;
    private final GpsFixAid gps;
    private final InnovationMonitor strain;
    private final Vec3 forceMS2 = new Vec3();
    private double doneS = Double.NEGATIVE_INFINITY;
    private double accelerationPower;

    LevellingAid(Fusion fusion, GpsFixAid gps, InnovationMonitor strain) {
        this.strain = strain;
        this.fusion = fusion;
        this.gps = gps;
    }

    /** Call after each step. */
    void update() {
        if (fusion.timeS - doneS < INTERVAL_S) {
            return;
        }
        doneS = fusion.timeS;
        if (fusion.hasPosition
                && fusion.timeS - Math.max(gps.fixS, gps.aidedS) > MIN_COASTING_S
                && fusion.tiltVariance() > square(MAX_COASTING_TILT_RAD)) {
            fusion.hasPosition = false;
            forgetVelocity();
            fusion.context.notice.accept("GPS has been gone too long: the position is no longer known.");
        }
        if (fusion.navigates && !fusion.hasPosition) {
            holdStill();
        }
        if ((!fusion.navigates || fusion.imu.isSlow()) && !fusion.isTracked()) {
            fuseGravity();
        }
    }

    private void holdStill() {
        Vec3 velocity = fusion.state.velocityMS;
        if (square(velocity.x) + square(velocity.y) > square(RUNAWAY_M_S)) {
            strain.doubtEverything();
            forgetVelocity();
        }
        Measurement still = fusion.begin(Measurement.Kind.VELOCITY);
        still.value.set(0, 0, fusion.hasHeight ? Double.NaN : 0);
        still.variance.fill(square(LOOSE_VELOCITY_M_S) + square(velocity.x) + square(velocity.y));
        still.held.add(Part.ACCEL_BIAS);
        fusion.offer(Aid.GRAVITY, 0);
        // The position means nothing, and must not grow until it spoils the covariance's precision.
        fusion.state.positionM.set(0, 0, fusion.hasHeight ? fusion.state.positionM.z : 0);
        fusion.reset(Part.POSITION, 1, 1, fusion.hasHeight ? Double.NaN : 1);
    }

    private void forgetVelocity() {
        fusion.state.velocityMS.set(0, 0, fusion.state.velocityMS.z);
        fusion.reset(Part.VELOCITY, square(LOOSE_VELOCITY_M_S), square(LOOSE_VELOCITY_M_S), Double.NaN);
    }

    private void fuseGravity() {
        fusion.acceleration(forceMS2);
        double power = forceMS2.dot(forceMS2);
        accelerationPower = Math.max(
                power, accelerationPower + ScalarMath.weight(INTERVAL_S, MANOEUVRE_S) * (power - accelerationPower));
        double variance = fusion.isAtRest()
                ? square(RESTING_NOISE_M_S2)
                : square(MOVING_NOISE_M_S2)
                        + accelerationPower * (fusion.imu.isSlow() ? 1 : CORRELATION_S / INTERVAL_S);
        forceMS2.z -= fusion.surroundings.site.gravityMS2;
        Measurement gravity = fusion.begin(Measurement.Kind.GRAVITY);
        fusion.state.attitude.rotateBack(forceMS2, gravity.value).add(fusion.state.accelBiasMS2);
        gravity.variance.fill(variance * Math.max(1, fusion.imu.meanIntervalS / INTERVAL_S));
        if (fusion.offer(Aid.GRAVITY, 0) == AidStatus.Outcome.GATED) {
            // Only at rest is the gate narrow enough to refuse, and then the attitude is what is wrong.
            double tilt = power / square(fusion.surroundings.site.gravityMS2) * INTERVAL_S;
            fusion.inflate(Part.ATTITUDE, tilt, tilt, 0);
        }
    }
}
