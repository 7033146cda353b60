package dev.hilrig.nav.aid.gnss;

import static dev.hilrig.nav.stats.ScalarMath.clamp;
import static dev.hilrig.nav.stats.ScalarMath.shrinkage;
import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPeers;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.DelayedAid;
import dev.hilrig.nav.fusion.InnovationMonitor;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.nav.stats.InnovationMean;
import dev.hilrig.nav.stats.ProportionalNoise;
import dev.hilrig.sensor.CourseOverGround;
import dev.hilrig.sensor.GpsSample;

/**
 * Fuses a fix as three measurements, each with its own gate: velocity, horizontal position and height. The receiver's
 * delay, the extra lag of its velocity, the bias of its climb rate, and the wander of its position are nuisance states.
 */
final class GpsFixAid extends DelayedAid<GpsSample> {
    private static final int CAPACITY = 128;

    /**
     * A hovering vehicle drifts one way for about this long, so fixes within that time do not average the drift out.
     */
    private static final double DRIFT_CORRELATION_S = 4;

    // The delay's random walk: as a rule, and while the innovations are biased.
    private static final double DELAY_WALK_S2_PER_S = 1e-6;
    private static final double FAST_DELAY_WALK_S2_PER_S = 1e-3;

    /** The prior standard deviation of {@link #velocityLag}, as a share of the delay's. */
    private static final double VELOCITY_LAG_SHARE = 0.3;

    /** A receiver's tracking loops trail an acceleration by this long at most. */
    private static final double MAX_TRACKING_LAG_S = 0.15;

    // A receiver's vertical velocity has a slow error, whose integral would carry the height away from its own.
    private static final double CLIMB_BIAS_M_S = 0.1;
    private static final double CLIMB_BIAS_CORRELATION_S = 30;

    private final AidPeers peers;
    private final InnovationMonitor monitor;
    private final InnovationMean heightInnovation = new InnovationMean();
    private final ReceiverDelay receiverDelay;
    private final NuisanceState delay;

    /** How much later than its position a receiver's smoothed velocity is. */
    private final NuisanceState velocityLag;

    private final NuisanceState climbBias;
    private final NuisanceState[] wander = new NuisanceState[3];
    private final GpsErrorModel errors;
    private final GpsYawEstimator yaw;
    private final PseudorangeAid ranges;
    private final GpsReset reset;
    private final FixDifferencer differencer;
    private final ManoeuvreDetector manoeuvres = new ManoeuvreDetector();
    private final ProportionalNoise trackingError = new ProportionalNoise(MAX_TRACKING_LAG_S);

    /** The fix's velocity, carried forward to the horizon. */
    private final Vec3 velocityMS = new Vec3();

    private final Vec3 accelerationMS2 = new Vec3();
    private final Vec3 positionM = new Vec3();
    private final Vec3 filterVelocityMS = new Vec3();
    private final Vec3 scratch = new Vec3();
    private boolean started;
    private double groundSpeedMS;
    private double lastFixS = Double.NEGATIVE_INFINITY;

    GpsFixAid(
            AidPorts ports,
            ReceiverDelay receiverDelay,
            GpsErrorModel errors,
            GpsYawEstimator yaw,
            PseudorangeAid ranges) {
        super(ports, CAPACITY, GpsSample::new);
        this.receiverDelay = receiverDelay;
        this.errors = errors;
        this.yaw = yaw;
        this.ranges = ranges;
        peers = ports.peers();
        monitor = ports.monitor();

        delay = receiverDelay.state();
        velocityLag = update.newNuisance(0, square(VELOCITY_LAG_SHARE) * tuning.variance(TuningKey.GPS_DELAY_ERROR));
        for (int axis = 0; axis < 3; axis++) {
            wander[axis] = update.newNuisance(0, 1);
        }
        climbBias = update.newNuisance(0, square(CLIMB_BIAS_M_S));
        reset = new GpsReset(ports, errors, wander);
        differencer = new FixDifferencer(view, peers, errors);
    }

    void offer(double stampS, GpsSample fix) {
        if (fix.fixType < GpsSample.FIX_3D) {
            discard(stampS, Outcome.NO_FIX);
        } else if (GpsFixQuality.isAbsurd(fix)) {
            discard(stampS, Outcome.ABSURD);
        } else if (GpsFixQuality.isPoor(fix, tuning.get(TuningKey.GPS_WORST_ACCURACY))) {
            discard(stampS, Outcome.POOR_QUALITY);
        } else if (admit(stampS)) {
            enqueue(stampS).set(fix);
        }
    }

    double lastFixS() {
        return lastFixS;
    }

    double groundSpeedMS() {
        return groundSpeedMS;
    }

    /** How often the horizontal position was reset to the fixes after they had been rejected. */
    int positionResets() {
        return reset.positionResets();
    }

    @Override
    protected double delayS() {
        return delay.value();
    }

    @Override
    protected void discard(double takenS, Outcome outcome) {
        update.discard(Aid.GPS_POSITION, takenS, outcome);
        update.discard(Aid.GPS_HEIGHT, takenS, outcome);
        update.discard(Aid.GPS_VELOCITY, takenS, outcome);
    }

    @Override
    protected void fuse(GpsSample fix, double ageS) {
        groundSpeedMS = Double.isNaN(fix.groundSpeedMS)
                ? Math.sqrt(square(fix.velocityMS.x) + square(fix.velocityMS.y))
                : fix.groundSpeedMS;
        lastFixS = horizon.timeS();
        if (!view.navigates()) {
            control.keepOriginNear(fix.position);
            discard(horizon.timeS() - ageS, Outcome.UNUSED);
            return;
        }
        errors.update(fix, peers.height());
        // A position that came from another source is not one on the Earth.
        if (!view.hasPosition() || !started) {
            started = true;
            activateNuisances();
            reset.start(fix, ageS);
        }
        removeLateLeverArm(fix);
        view.accelerationMS2(accelerationMS2);
        velocityMS.set(fix.velocityMS).addScaled(accelerationMS2, ageS + velocityLag.value());
        double dtS = clamp(differencer.add(fix, velocityMS, reset.isVelocityFaulty(), ageS), 0.01, 1);
        manoeuvres.add(velocityMS, errors.velocityVariance(), dtS);
        for (int axis = 0; axis < 3; axis++) {
            GpsAxisErrors axisErrors = axis < 2 ? errors.horizontal() : errors.vertical();
            wander[axis].setProcess(axisErrors.correlationTimeS(), axisErrors.walkPerS());
        }
        if (!reset.isVelocityFaulty()) {
            yaw.add(velocityMS, errors.velocityVariance());
        }
        if (ranges.isActive()) {
            discard(horizon.timeS() - ageS, Outcome.UNUSED);
        } else {
            reset.recoverIfDue(fix, ageS);
            constrainDelay();
            fuseVelocity(ageS, dtS);
            offerPosition(fix, ageS, Aid.GPS_POSITION);
            reset.notePosition(dtS);
            fuseHeight(fix, ageS, dtS);
        }
        differencer.rememberResidual(velocityMS);
    }

    private Measurement begin(Measurement.Kind kind) {
        Measurement measurement = update.begin(kind);
        measurement.atAntenna = true;
        if (!manoeuvres.isManoeuvring()) {
            update.holdHeading();
        }
        return measurement;
    }

    /** Moves a fix to where the filter takes the antenna to be. */
    private void removeLateLeverArm(GpsSample fix) {
        Vec3 armM = view.lateAntennaOffsetM(positionM);
        if (armM.norm() > 0) {
            view.toWorld(velocityMS.setCross(view.bodyRateRadS(scratch), armM), scratch);
            fix.velocityMS.subtract(scratch);
            view.toWorld(armM, armM);
            view.toGeodetic(view.toNed(fix.position, scratch).subtract(armM), fix.position);
        }
    }

    private void activateNuisances() {
        delay.activate();
        velocityLag.activate();
        for (NuisanceState axis : wander) {
            axis.activate();
        }
    }

    private void constrainDelay() {
        limitDelay(delay, ReceiverDelay.MIN_S);
        boolean unobservable = !receiverDelay.isObservable();
        delay.setConsidered(unobservable);
        velocityLag.setConsidered(unobservable);
    }

    private void fuseVelocity(double ageS, double dtS) {
        Measurement measurement = begin(Measurement.Kind.VELOCITY);
        measurement.value.set(velocityMS);
        double noCourseVariance = 0;
        if (Double.isFinite(velocityMS.z)) {
            climbBias.activate();
            climbBias.setProcess(CLIMB_BIAS_CORRELATION_S, 2 * square(CLIMB_BIAS_M_S) / CLIMB_BIAS_CORRELATION_S);
            climbBias.couple(2, 1);
            measurement.value.z -= climbBias.value();
        }
        if (!Double.isFinite(velocityMS.x + velocityMS.y)) {
            if (!(groundSpeedMS < CourseOverGround.MAX_FROZEN_SPEED_M_S)) {
                update.discard(Aid.GPS_VELOCITY, horizon.timeS() - ageS, Outcome.UNUSED);
                return;
            }
            // A low speed with no course still says that the velocity is about zero.
            measurement.value.set(0, 0, measurement.value.z);
            noCourseVariance = square(groundSpeedMS) / 2 * DRIFT_CORRELATION_S / dtS;
        }
        boolean learns = tuning.isAuto(TuningKey.GPS_VELOCITY_NOISE);
        double accelerationSquared = learns ? accelerationMS2.dot(accelerationMS2) : 0;
        double trackingVariance = trackingError.variance(accelerationSquared, dtS);
        double variance = errors.velocityVariance() + trackingVariance;
        measurement.variance.set(
                variance + noCourseVariance, variance + noCourseVariance, learns ? 2 * variance : variance);
        double significance = receiverDelay.significantAcceleration(Double.isFinite(velocityMS.z), scratch);
        delay.couple(scratch, -significance);
        velocityLag.couple(scratch, -significance);
        Outcome outcome = update.offer(Aid.GPS_VELOCITY, ageS);
        reset.noteVelocity(dtS);
        if (outcome == Outcome.UNUSED || reset.isVelocityFaulty()) {
            return;
        }
        double innovationSquared = (square(update.innovation(0)) + square(update.innovation(1))) / 2;
        double expected = (update.innovationVariance(0) + update.innovationVariance(1)) / 2 - trackingVariance;
        trackingError.learn(accelerationSquared, innovationSquared, expected, dtS);
        boolean biased = monitor.addVelocity(dtS);
        // At a steady speed a change of delay looks like a change of position, so the delay may walk only in
        // manoeuvres.
        delay.setWalk(significance * (biased ? FAST_DELAY_WALK_S2_PER_S : DELAY_WALK_S2_PER_S));
    }

    private void fuseHeight(GpsSample fix, double ageS, double dtS) {
        Outcome outcome = offerPosition(fix, ageS, Aid.GPS_HEIGHT);
        reset.noteHeight(dtS);
        if (outcome != Outcome.UNUSED && !reset.isHeightFaulty()) {
            monitor.addHeight(heightInnovation, dtS);
        }
        if (outcome == Outcome.FUSED) {
            errors.addHeightResidual(fix.position.altM - view.downVelocityMS() * ageS - view.altM());
        }
    }

    /** Offers the horizontal position or the height, whichever {@code aid} names, carried forward to the horizon. */
    private Outcome offerPosition(GpsSample fix, double ageS, Aid aid) {
        Vec3 velocity = view.velocityMS(filterVelocityMS);
        view.toNed(fix.position, positionM).addScaled(velocity, ageS).addScaled(accelerationMS2, -0.5 * ageS * ageS);
        Vec3 velocityVariance = view.variance(Part.VELOCITY, scratch);
        boolean height = aid == Aid.GPS_HEIGHT;
        double significance = height
                ? shrinkage(square(velocity.z), 9 * velocityVariance.z)
                : shrinkage(square(velocity.x) + square(velocity.y), 9 * (velocityVariance.x + velocityVariance.y));
        GpsAxisErrors axisErrors = height ? errors.vertical() : errors.horizontal();
        Measurement measurement = begin(Measurement.Kind.POSITION);
        for (int axis = height ? 2 : 0; axis < (height ? 3 : 2); axis++) {
            measurement.value.set(axis, positionM.get(axis) - wander[axis].value());
            measurement.variance.set(axis, axisErrors.whiteVariance());
            wander[axis].couple(axis, 1);
            delay.couple(axis, -significance * velocity.get(axis));
        }
        return update.offer(aid, ageS);
    }
}
