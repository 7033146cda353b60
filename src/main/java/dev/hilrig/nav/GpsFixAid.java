package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.AidStatus.Outcome;
import dev.hilrig.sensor.CourseOverGround;
import dev.hilrig.sensor.GpsSample;

/**
 * Fuses GPS fixes: velocity, position and height, each behind its own gate. The receiver's delay is a state of the
 * filter: a fix that is later than thought falls short by the velocity times the difference, and its velocity by the
 * acceleration times it.
 */
final class GpsFixAid extends DelayedAid<GpsSample> {
    private static final int CAPACITY = 128;
    private static final int MIN_SATELLITES = 4;
    private static final double MAX_ALT_M = 100_000;

    /** Receivers on sale report nothing faster. */
    private static final double MAX_SPEED_M_S = 515;

    /** A hovering vehicle drifts one way for this long, so fixes within that time do not average it out. */
    private static final double DRIFT_HOLDS_S = 4;

    private static final double MIN_DELAY_S = -0.2;

    private static final double DELAY_WALK_S2_PER_S = 1e-6;
    private static final double STRAINED_DELAY_WALK_S2_PER_S = 1e-3;

    /** The uncertainty of {@link #velocityLag}, as a share of the delay's. */
    private static final double VELOCITY_LAG_SHARE = 0.3;

    private static final double MIN_AVERAGED_S = 0.1;
    private static final double MAX_AVERAGED_S = 0.6;

    private static final double DOUBTFUL_ACCELERATION_M_S2 = 0.5;

    /** How far the acceleration may be from its mean over the time by which a velocity is carried forward. */
    private static final double UNSTEADY_M_S2 = 1;

    /** A filter that cannot carry the wander is given it as this many times as much white noise. */
    private static final double WANDER_AS_NOISE = 4;

    final NuisanceState delay;
    final GpsErrorModel errors;
    final GpsReset recovery;

    /** How much further behind than its position a receiver's smoothed velocity is. */
    private final NuisanceState velocityLag;

    /** Of the newest fix, for {@link ZeroVelocityAid}. */
    double speedMS;

    double fixS = Double.NEGATIVE_INFINITY;

    /** When a pseudorange was last fused in the fixes' place. */
    double aidedS = Double.NEGATIVE_INFINITY;

    /** A receiver's tracking loops trail an acceleration, by up to this long. */
    private final ProportionalNoise tracking = new ProportionalNoise(0.15);

    private final BarometerAid baro;
    private final GpsYawEstimator headingFinder;
    private final InnovationMonitor strain;

    private final NuisanceState[] wander = new NuisanceState[3];
    private final Vec3 positionM = new Vec3();
    private final Vec3 velocityMS = new Vec3();
    private final Vec3 accelerationMS2 = new Vec3();
    private final Vec3 smoothedMS2 = new Vec3();
    private final Vec3 slipM = new Vec3();
    private final Vec3 velocitySlipMS = new Vec3();
    private final Vec3 lastVelocityMS = new Vec3();
    private final Vec3 lastResidualMS = new Vec3();
    private final Geodetic lastPlace = new Geodetic();

    private double lastStampS = Double.NEGATIVE_INFINITY;
    private double lastAboveBaroM = Double.NaN;

    GpsFixAid(Fusion fusion, BarometerAid baro, GpsYawEstimator headingFinder, InnovationMonitor strain) {
        super(fusion, CAPACITY, GpsSample::new);
        this.baro = baro;
        this.headingFinder = headingFinder;
        this.strain = strain;
        delay = new NuisanceState(
                fusion, fusion.tuning.get(TuningKey.GPS_DELAY), fusion.tuning.variance(TuningKey.GPS_DELAY_ERROR));
        velocityLag = new NuisanceState(
                fusion, 0, square(VELOCITY_LAG_SHARE) * fusion.tuning.variance(TuningKey.GPS_DELAY_ERROR));
        errors = new GpsErrorModel(fusion.tuning);
        for (int axis = 0; axis < 3; axis++) {
            wander[axis] = new NuisanceState(fusion, 0, fusion.carriesSensorStates() ? 1 : 0);
        }
        recovery = new GpsReset(fusion, baro, strain, errors, wander);
    }

    void offer(double stampS, GpsSample fix) {
        if (fix.fixType < GpsSample.FIX_3D) {
            refuse(stampS, Outcome.NO_FIX);
        } else if (isAbsurd(fix)) {
            refuse(stampS, Outcome.ABSURD);
        } else if ((fix.satellites >= 0 && fix.satellites < MIN_SATELLITES)
                || !(GpsErrorModel.horizontalAccuracyM(fix) <= fusion.tuning.get(TuningKey.GPS_WORST_ACCURACY))) {
            refuse(stampS, Outcome.POOR_QUALITY);
        } else if (admits(stampS)) {
            enqueue(stampS).set(fix);
        }
    }

    /** The variance, on one horizontal axis, of the error that the filter does not carry. */
    double unseenHorizontalVariance() {
        return unseen(errors.horizontal);
    }

    double unseenVerticalVariance() {
        return unseen(errors.vertical);
    }

    /** No fix comes from the future: a delay below zero means that the IMU lags by at least that much more. */
    double provenImuLagS() {
        return Math.max(0, -delay.value() - Math.sqrt(delay.variance()));
    }

    /**
     * Writes the acceleration, averaged for as long as its noise needs, and returns the share of it that is surely not
     * noise or a tilt error, and so can show the delay.
     */
    double accelerationBeyondDoubt(Vec3 acceleration, boolean withVertical) {
        Vec3 noise = fusion.track.head().step.accelNoise;
        double wantedS = ScalarMath.clamp(
                4 * noise.dot(noise) / square(DOUBTFUL_ACCELERATION_M_S2), MIN_AVERAGED_S, MAX_AVERAGED_S);

        double spanS = fusion.centredAcceleration(wantedS, acceleration);
        acceleration.z = withVertical ? acceleration.z : 0;
        double doubt = square(DOUBTFUL_ACCELERATION_M_S2)
                + 3 * noise.dot(noise) / spanS
                + 9 * square(fusion.surroundings.site.gravityMS2) * fusion.tiltVariance();
        return ScalarMath.beyondDoubt(acceleration.dot(acceleration), doubt);
    }

    @Override
    double delayS() {
        return delay.value();
    }

    @Override
    void refuse(double timeS, Outcome outcome) {
        fusion.refuse(Aid.GPS_POSITION, timeS, outcome);
        fusion.refuse(Aid.GPS_HEIGHT, timeS, outcome);
        fusion.refuse(Aid.GPS_VELOCITY, timeS, outcome);
    }

    @Override
    void fuse(GpsSample fix, double ageS) {
        speedMS = Double.isNaN(fix.groundSpeedMS)
                ? Math.sqrt(square(fix.velocityMS.x) + square(fix.velocityMS.y))
                : fix.groundSpeedMS;
        fixS = fusion.timeS;
        if (!fusion.navigates) {
            locateOnly(fix);
            refuse(fusion.timeS - ageS, Outcome.UNUSED);
            return;
        }
        errors.describe(fix, baro);
        baro.setExtraDrift(errors.baroWalkPerS);
        if (!fusion.hasPosition) {
            join();
            recovery.start(fix, ageS);
        }
        fusion.acceleration(accelerationMS2);
        velocityMS.set(fix.velocityMS).addScaled(accelerationMS2, ageS + velocityLag.value());
        double dtS = learn(fix, ageS);
        if (!recovery.velocity.beganWithStep) {
            headingFinder.add(velocityMS, errors.velocityVariance);
        }
        if (fusion.timeS - aidedS < PseudorangeAid.TIMEOUT_S) {
            refuse(fusion.timeS - ageS, Outcome.UNUSED);
        } else {
            recovery.recoverIfDue(fix, ageS);
            limit(delay, MIN_DELAY_S);
            boolean blind = fusion.imu.isSlow() || fusion.heading != Fusion.HeadingReference.TRUE;
            delay.hold(blind);
            velocityLag.hold(blind);
            fuseVelocity(ageS, dtS);
            fusePosition(fix, ageS, Aid.GPS_POSITION);
            recovery.position.note(fusion.context.status(Aid.GPS_POSITION), errors.positionStepped, dtS);
            fuseHeight(fix, ageS, dtS);
        }
        lastResidualMS.set(velocityMS).subtract(fusion.state.velocityMS);
    }

    private static boolean isAbsurd(GpsSample fix) {
        Geodetic at = fix.position;
        return !at.isFinite()
                || Math.abs(at.latRad) > Math.PI / 2
                || Math.abs(at.lonRad) > 2 * Math.PI
                || Math.abs(at.altM) > MAX_ALT_M
                || Math.abs(fix.velocityMS.x) > MAX_SPEED_M_S
                || Math.abs(fix.velocityMS.y) > MAX_SPEED_M_S
                || fix.groundSpeedMS > MAX_SPEED_M_S
                || Math.abs(fix.velocityMS.z) > MAX_SPEED_M_S
                || fix.verticalAccuracyM > MAX_ALT_M
                || fix.speedAccuracyMS > MAX_ALT_M;
    }

    private double unseen(GpsErrorModel.GpsAxisErrors channel) {
        return errors.unseen(channel) + (fusion.carriesSensorStates() ? 0 : channel.wander);
    }

    /** A filter with no position still needs the place, for the magnetic field. */
    private void locateOnly(GpsSample fix) {
        if (!(fusion.surroundings.frame.toNed(fix.position, positionM).norm() < Fusion.RELOCATE_M)) {
            fusion.relocate(fix.position, positionM.fill(0));
        }
    }

    private void join() {
        delay.join();
        velocityLag.join();
        for (NuisanceState axis : wander) {
            axis.join();
        }
    }

    /** Compares this fix with the last, and returns the time between them. */
    private double learn(GpsSample fix, double ageS) {
        double stampS = fix.timeUs * 1e-6;
        double dtS = stampS - lastStampS;
        // Without a sound measured velocity, the filter's has to do.
        for (int axis = 0; axis < 3; axis++) {
            double measured = fix.velocityMS.get(axis);
            double now = Double.isNaN(measured) || recovery.velocity.beganWithStep
                    ? fusion.state.velocityMS.get(axis)
                    : measured;
            slipM.set(axis, -0.5 * dtS * (now + lastVelocityMS.get(axis)));
            lastVelocityMS.set(axis, now);
        }
        slipM.add(fusion.surroundings.frame.toNed(fix.position, positionM));
        slipM.subtract(fusion.surroundings.frame.toNed(lastPlace, positionM));
        velocitySlipMS.set(velocityMS).subtract(fusion.state.velocityMS).subtract(lastResidualMS);
        double aboveBaroM = fix.position.altM - fusion.state.velocityMS.z * ageS - baro.sensedAltM();
        errors.learn(slipM, velocitySlipMS, aboveBaroM - lastAboveBaroM, dtS);
        for (int axis = 0; axis < 3; axis++) {
            GpsErrorModel.GpsAxisErrors channel = axis < 2 ? errors.horizontal : errors.vertical;
            wander[axis].setProcess(channel.correlationTimeS(), channel.walkPerS);
        }
        lastAboveBaroM = aboveBaroM;
        lastPlace.set(fix.position);
        lastStampS = stampS;
        return ScalarMath.clamp(dtS, 0.01, 1);
    }

    private void fuseVelocity(double ageS, double dtS) {
        Measurement measurement = fusion.begin(Measurement.Kind.VELOCITY);
        measurement.atAntenna = true;
        measurement.value.set(velocityMS);
        double undirected = 0;
        if (!Double.isFinite(velocityMS.x + velocityMS.y)) {
            if (!(speedMS < CourseOverGround.MAX_FROZEN_SPEED_M_S)) {
                fusion.refuse(Aid.GPS_VELOCITY, fusion.timeS - ageS, Outcome.UNUSED);
                return;
            }
            // A low speed with no course still says that the velocity is about zero.
            measurement.value.set(0, 0, velocityMS.z);
            undirected = square(speedMS) / 2 * DRIFT_HOLDS_S / dtS;
        }
        boolean learns = fusion.tuning.isAuto(TuningKey.GPS_VELOCITY_NOISE);
        double accelerationSquared = learns ? accelerationMS2.dot(accelerationMS2) : 0;
        double trackingVariance = tracking.variance(accelerationSquared, dtS);
        double variance = errors.velocityVariance + trackingVariance + square(UNSTEADY_M_S2 * ageS);
        measurement.variance.set(variance + undirected, variance + undirected, learns ? 2 * variance : variance);
        double accelerating = accelerationBeyondDoubt(smoothedMS2, Double.isFinite(velocityMS.z));
        delay.couple(smoothedMS2, -accelerating);
        velocityLag.couple(smoothedMS2, -accelerating);
        Outcome outcome = fusion.offer(Aid.GPS_VELOCITY, ageS);
        recovery.velocity.note(
                fusion.context.status(Aid.GPS_VELOCITY), errors.velocityStepped && !fusion.isImuDamaged(), dtS);
        if (outcome == Outcome.UNUSED || recovery.velocity.beganWithStep) {
            return;
        }
        Innovation compared = fusion.innovation;
        double surprise = (square(compared.residual.x) + square(compared.residual.y)) / 2;
        tracking.learn(
                accelerationSquared, surprise, (compared.variance.x + compared.variance.y) / 2 - trackingVariance, dtS);
        // At a steady speed a change of delay cannot be told from a change of place, so none is allowed for.
        delay.setWalk(accelerating * (strain.addVelocity(dtS) ? STRAINED_DELAY_WALK_S2_PER_S : DELAY_WALK_S2_PER_S));
    }

    private void fuseHeight(GpsSample fix, double ageS, double dtS) {
        Outcome outcome = fusePosition(fix, ageS, Aid.GPS_HEIGHT);
        recovery.height.note(fusion.context.status(Aid.GPS_HEIGHT), errors.heightStepped, dtS);
        if (outcome != Outcome.UNUSED && !recovery.height.beganWithStep) {
            strain.addGpsHeight(dtS);
        }
        if (outcome == Outcome.FUSED) {
            errors.noteHeightError(fix.position.altM - fusion.state.velocityMS.z * ageS - fusion.altM());
        }
    }

    /** Fuses the horizontal position, or the height. */
    private Outcome fusePosition(GpsSample fix, double ageS, Aid aid) {
        Vec3 velocity = fusion.state.velocityMS;
        fusion.surroundings.frame.toNed(fix.position, positionM);
        positionM.addScaled(velocity, ageS).addScaled(accelerationMS2, -0.5 * ageS * ageS);
        Vec3 doubts = fusion.variance(Part.VELOCITY);
        boolean height = aid == Aid.GPS_HEIGHT;
        double moving = height
                ? ScalarMath.beyondDoubt(square(velocity.z), 9 * doubts.z)
                : ScalarMath.beyondDoubt(square(velocity.x) + square(velocity.y), 9 * (doubts.x + doubts.y));
        GpsErrorModel.GpsAxisErrors channel = height ? errors.vertical : errors.horizontal;
        Measurement measurement = fusion.begin(Measurement.Kind.POSITION);
        measurement.atAntenna = true;
        for (int axis = height ? 2 : 0; axis < (height ? 3 : 2); axis++) {
            measurement.value.set(axis, positionM.get(axis) - wander[axis].value());
            measurement.variance.set(
                    axis,
                    channel.white
                            + errors.jitterVariance * square(velocity.get(axis))
                            + (fusion.carriesSensorStates() ? 0 : WANDER_AS_NOISE * channel.wander));
            wander[axis].couple(axis, 1);
            delay.couple(axis, -moving * velocity.get(axis));
        }
        return fusion.offer(aid, ageS);
    }
}
