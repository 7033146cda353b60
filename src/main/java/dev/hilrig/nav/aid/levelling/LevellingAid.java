package dev.hilrig.nav.aid.levelling;

import static dev.hilrig.nav.stats.ScalarMath.smoothingWeight;
import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPeers;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.AidingSource;
import dev.hilrig.nav.fusion.FilterControl;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.InnovationMonitor;
import dev.hilrig.nav.fusion.MeasurementUpdate;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import java.util.function.Consumer;

/**
 * Keeps roll and pitch bounded when no sensor does.
 *
 * <p>A filter with a velocity but no position is given a weak pseudo-measurement of zero velocity, under which
 * accelerations to and fro cancel. A filter with no velocity, or with a slow IMU, is given the accelerometer as a
 * measurement of gravity.
 */
public final class LevellingAid implements AidingSource {
    private static final double INTERVAL_S = 0.2;

    // Dead reckoning ends, and the position is given up, once the outage is this long and the tilt this uncertain.
    private static final double MIN_DEAD_RECKONING_S = 30;
    private static final double MAX_DEAD_RECKONING_TILT_RAD = Math.toRadians(5);

    /** The speed that has lately been reached is added to this, so a vehicle that travels is hardly held back. */
    private static final double PSEUDO_VELOCITY_NOISE_M_S = 1;

    /** Without a position, a speed above this is taken for the result of a wrong tilt. */
    private static final double RUNAWAY_M_S = 30;

    private static final double RESTING_NOISE_M_S2 = 0.05;
    private static final double MOVING_NOISE_M_S2 = 1;
    private static final double SMOOTHED_NOISE_M_S2 = 0.3;

    /** The error that an acceleration causes in the measured gravity is correlated over this long. */
    private static final double CORRELATION_S = 1;

    /** After an acceleration, more are expected for about this long. */
    private static final double MANOEUVRE_S = 3;

    private final FusionHorizon horizon;
    private final FusionView view;
    private final MeasurementUpdate update;
    private final FilterControl control;
    private final InnovationMonitor monitor;
    private final AidPeers peers;
    private final Consumer<String> notices;
    private final SmoothedForce smoothed;
    private final Vec3 forceMS2 = new Vec3();
    private final Vec3 scratch = new Vec3();
    private double lastS = Double.NEGATIVE_INFINITY;
    private double accelerationPower;
    private double speedPower;

    public LevellingAid(AidPorts ports) {
        horizon = ports.horizon();
        view = ports.view();
        update = ports.update();
        control = ports.control();
        monitor = ports.monitor();
        peers = ports.peers();
        notices = ports.notices();
        smoothed = new SmoothedForce(horizon, view);
    }

    @Override
    public void fuseDue() {
        if (horizon.timeS() - lastS < INTERVAL_S || !horizon.hasAdvanced()) {
            return;
        }
        lastS = horizon.timeS();
        double fixS = peers.position().lastMeasurementS();
        double poseS = peers.pose().lastPoseS();
        if (view.hasPosition()
                && horizon.timeS() - Math.max(fixS, poseS) > MIN_DEAD_RECKONING_S
                && view.tiltVariance() > square(MAX_DEAD_RECKONING_TILT_RAD)) {
            control.declarePositionLost();
            forgetVelocity();
            notices.accept(
                    (poseS > fixS ? "Vision" : "GPS") + " has been gone too long: the position is no longer known.");
        }
        if (view.navigates() && !view.hasPosition()) {
            fusePseudoVelocity();
        }
        if ((!view.navigates() || horizon.isImuSlow()) && !view.isAttitudeAided()) {
            fuseGravity();
        }
    }

    private void fusePseudoVelocity() {
        Vec3 velocity = view.velocityMS(scratch);
        if (square(velocity.x) + square(velocity.y) > square(RUNAWAY_M_S)) {
            monitor.recoverFromDivergence();
            forgetVelocity();
            view.velocityMS(velocity);
        }
        boolean hasHeight = view.hasHeight();
        Measurement zero = update.begin(Measurement.Kind.VELOCITY);
        update.holdHeading();
        zero.value.set(0, 0, hasHeight ? Double.NaN : 0);
        speedPower = heldPeak(speedPower, square(velocity.x) + square(velocity.y));
        zero.variance.fill(square(PSEUDO_VELOCITY_NOISE_M_S) + speedPower);

        update.offer(Aid.GRAVITY, 0);
        // Nothing observes the position, so its variance would grow until the covariance lost its precision.
        double downM = hasHeight ? view.positionM(scratch).z : 0;
        control.resetPosition(scratch.set(0, 0, downM), 1, hasHeight ? FilterControl.KEEP_VARIANCE : 1);
    }

    /** Rises to a new peak at once, and falls slowly. */
    private static double heldPeak(double held, double now) {
        return Math.max(now, held + smoothingWeight(INTERVAL_S, MANOEUVRE_S) * (now - held));
    }

    private void forgetVelocity() {
        control.resetHorizontalVelocity(0, 0, square(FilterControl.UNKNOWN_SPEED_M_S));
    }

    private void fuseGravity() {
        boolean slow = horizon.isImuSlow();
        Vec3 acceleration = slow ? view.accelerationMS2(forceMS2) : smoothed.nextAccelerationMS2(forceMS2);
        double power = acceleration.dot(acceleration);
        accelerationPower = heldPeak(accelerationPower, power);
        double variance = view.isAtRest()
                ? square(RESTING_NOISE_M_S2)
                : slow
                        ? square(MOVING_NOISE_M_S2) + accelerationPower
                        : square(SMOOTHED_NOISE_M_S2) + accelerationPower * CORRELATION_S / INTERVAL_S;
        forceMS2.z -= view.gravityMS2();
        Measurement gravity = update.begin(Measurement.Kind.GRAVITY);
        view.toBody(forceMS2, gravity.value).add(view.accelBiasMS2(scratch));
        gravity.variance.fill(variance * Math.max(1, horizon.imuIntervalS() / INTERVAL_S));
        if (update.offer(Aid.GRAVITY, 0) == Outcome.GATED) {
            // The gate is narrow enough to reject only at rest. The measurement is right then, so the attitude is
            // wrong.
            double tilt = power / square(view.gravityMS2()) * INTERVAL_S;
            control.inflate(Part.ATTITUDE, tilt, tilt, 0);
        }
    }
}
