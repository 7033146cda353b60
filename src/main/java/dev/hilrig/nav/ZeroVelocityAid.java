package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.AidStatus.Outcome;

/** At rest the velocity is zero and the gyros read their bias. */
final class ZeroVelocityAid {
    private static final double INTERVAL_S = 0.2;
    private static final double VELOCITY_NOISE_M_S = 0.02;
    private static final double MAX_SPEED_M_S = 0.15;
    private static final double MAX_GPS_SPEED_M_S = 0.5;
    private static final double GPS_TIMEOUT_S = 2;
    private static final double LOST_AFTER_S = 2;

    /** Starting the motors moves a gyro's bias as far as this long of its random walk. */
    static final double WAKING_S = 100;

    private final Fusion fusion;
    private final GpsFixAid gps;
    private final InnovationMonitor strain;
    private final GateRejections refusals = new GateRejections();
    private final Vec3 angleRad = new Vec3();
    private double stillS;
    private boolean learnedBias;

    ZeroVelocityAid(Fusion fusion, GpsFixAid gps, InnovationMonitor strain) {
        this.strain = strain;
        this.fusion = fusion;
        this.gps = gps;
    }

    /** Call after each step. */
    void update() {
        Step step = fusion.point().step;
        // The newest step warns of motion that has begun too gently to show at the horizon.
        if (fusion.tuning.detectsRest && fusion.point().still && fusion.track.head().still) {
            angleRad.addScaled(step.gyroRadS, step.dtS);
            stillS += step.dtS;
            if (stillS < Math.max(INTERVAL_S, fusion.imu.meanIntervalS)) {
                return;
            }
            if (!isMoving()) {
                fuse(step);
            }
        } else if (learnedBias) {
            learnedBias = false;
            double variance = fusion.tuning.variance(TuningKey.GYRO_BIAS_WALK) * WAKING_S;
            fusion.inflate(Part.GYRO_BIAS, variance, variance, variance);
        }
        angleRad.fill(0);
        stillS = 0;
    }

    private boolean isMoving() {
        if (fusion.timeS - gps.fixS < GPS_TIMEOUT_S && gps.speedMS > MAX_GPS_SPEED_M_S) {
            return true;
        }
        Vec3 velocity = fusion.state.velocityMS;
        double speedSquared = (fusion.hasPosition ? square(velocity.x) + square(velocity.y) : 0)
                + (fusion.hasHeight ? square(velocity.z) : 0);
        if (speedSquared < square(MAX_SPEED_M_S)) {
            return false;
        }
        // After a long outage any speed is within the filter's doubt, so the doubt allowed is bounded.
        Vec3 variance = fusion.variance(Part.VELOCITY);
        return speedSquared > square(MAX_SPEED_M_S) + Math.min(4 * (variance.x + variance.y + variance.z), 1);
    }

    private void fuse(Step step) {
        fusion.restS = fusion.timeS;
        if (fusion.navigates) {
            fuseVelocity();
        }
        // A tracker sees turns too slow to be told from rest.
        if (!fusion.isTracked()) {
            fuseGyro(step);
        }
    }

    private void fuseVelocity() {
        Measurement still = fusion.begin(Measurement.Kind.VELOCITY);
        still.value.fill(0);
        still.variance.fill(square(VELOCITY_NOISE_M_S));
        Outcome outcome = fusion.offer(Aid.REST, 0);
        refusals.note(fusion.context.status(Aid.REST), false, stillS);
        // With GPS, its velocity takes the strain.
        if (outcome != Outcome.UNUSED && !fusion.hasPosition) {
            strain.addVelocity(stillS);
        }
        if (refusals.durationS > LOST_AFTER_S && !fusion.hasPosition) {
            strain.doubtEverything();
            fusion.state.velocityMS.fill(0);
            fusion.reset(Part.VELOCITY, 1);
            refusals.clear();
        }
    }

    private void fuseGyro(Step step) {
        Measurement gyro = fusion.begin(Measurement.Kind.GYRO_AT_REST);
        gyro.value.set(angleRad).scale(1 / stillS);
        gyro.variance
                .set(square(step.gyroNoise.x), square(step.gyroNoise.y), square(step.gyroNoise.z))
                .scale(2 / stillS);
        if (fusion.offer(Aid.REST, 0) == Outcome.FUSED) {
            learnedBias = true;
            fusion.rememberBiases();
        }
    }
}
