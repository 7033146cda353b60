package dev.hilrig.nav;

import static dev.hilrig.nav.Scalars.square;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.AidStatus.Outcome;
import dev.hilrig.sensor.MagSample;

/**
 * Fuses the magnetometer on three axes: {@code reading = Rᵀ(model field + its error) + hard iron}, a little late. It
 * gives the first heading, and steps aside when the motion or the gyros contradict it.
 */
final class CompassAid extends AveragedAid {
    private static final double MIN_FIELD_GAUSS = 0.02;
    private static final double MAX_FIELD_GAUSS = 5;

    /** Near a magnetic pole, or with the field cancelled, there is no heading in it. */
    private static final double MIN_HORIZONTAL_GAUSS = 0.02;

    private static final double SEEN_MEMORY_S = 0.5;
    private static final double START_AFTER_S = 0.3;
    private static final double START_YAW_RAD = 0.5;

    /** Leaving rest, the motors take this long to reach the current at which they fly. */
    private static final double WAKING_S = 4;

    private static final double MAX_FOLLOWED_GAUSS = 0.04;
    private static final double RECOVER_AFTER_S = 5;
    private static final double TRUST_MOTION_FOR_S = 30;

    /** Above this tilt error the measurement is too far from linear to teach the filter a bias. */
    private static final double MAX_TILT_FOR_LEARNING_RAD = 0.1;

    final CompassNoise noise = new CompassNoise();
    final CompassMounting mounting = new CompassMounting();

    private final HeadingFinder headingFinder;
    private final SensorState[] fieldError = new SensorState[3];
    private final SensorState[] hardIron = new SensorState[3];
    private final Vec3 reading = new Vec3();
    private final Vec3 predicted = new Vec3();
    private final Vec3 residual = new Vec3();
    private final Vec3 seenField = new Vec3();
    private final Vec3 rate = new Vec3();
    private final Vec3 scratch = new Vec3();
    private final Quat turn = new Quat();
    private double seenS;
    private double lastS = Double.NEGATIVE_INFINITY;
    private double refusedS;
    private boolean started;
    private boolean startedLocated;
    private boolean suspended;

    /** The readings that are being refused began with a step, so it is the compass that changed. */
    private boolean stepped;

    private int overruled;

    CompassAid(Fusion fusion, HeadingFinder headingFinder) {
        super(fusion, Aid.MAGNETOMETER, Knob.COMPASS_DELAY, Knob.COMPASS_DELAY_ERROR);
        this.headingFinder = headingFinder;
        boolean ownBias = !fusion.filter.estimates(Part.MAG_BIAS) && fusion.carriesSensorStates();
        for (int axis = 0; axis < 3; axis++) {
            boolean uncertain = fusion.tuning.get(Knob.COMPASS_FIELD_ERROR) > 0 && fusion.carriesSensorStates();
            fieldError[axis] = new SensorState(fusion, 0, uncertain ? 1 : 0);
            hardIron[axis] = new SensorState(fusion, 0, ownBias ? fusion.tuning.variance(Knob.COMPASS_BIAS) : 0);
        }
    }

    void offer(double stampS, MagSample sample) {
        double strength = sample.fieldGauss.norm();
        if (!(strength > MIN_FIELD_GAUSS && strength < MAX_FIELD_GAUSS)) {
            refuse(stampS, Outcome.ABSURD);
        } else if (!fusion.tuning.usesCompass) {
            refuse(stampS, Outcome.UNUSED);
        } else {
            add(stampS, sample.fieldGauss);
        }
    }

    boolean isStarted() {
        return started;
    }

    boolean isSuspended() {
        return suspended;
    }

    /** Writes the hard iron, whether the filter or this class carries it. */
    Vec3 bias(Vec3 resultGauss) {
        resultGauss.set(hardIron[0].value(), hardIron[1].value(), hardIron[2].value());
        return fusion.filter.estimates(Part.MAG_BIAS) ? resultGauss.set(fusion.state.magBiasGauss) : resultGauss;
    }

    @Override
    void fuse(Mean mean, double ageS) {
        if (fusion.isTracked()) {
            refuse(fusion.timeS - ageS, Outcome.UNUSED);
            return;
        }
        double dtS = Scalars.clamp(fusion.timeS - lastS, 0.01, 1);
        lastS = fusion.timeS;
        if (started && fusion.heading == Fusion.Heading.ARBITRARY && headingFinder.overruled == 0) {
            started = false;
            suspended = false;
            seenS = 0;
            refusedS = 0;
        }
        mounting.correct(mean.value, reading).subtract(bias(scratch));
        turn.setExp(scratch.set(fusion.bodyRate(rate)).scale(ageS)).rotateBack(reading, reading);
        double weight = Scalars.weight(dtS, Math.min(seenS, SEEN_MEMORY_S));
        seenField.scale(1 - weight).addScaled(fusion.state.attitude.rotate(reading, scratch), weight);
        seenS += dtS;
        if ((!started || startedLocated != fusion.surroundings.isLocated()) && !start()) {
            refuse(fusion.timeS - ageS, seenS < START_AFTER_S ? Outcome.UNUSED : Outcome.POOR_QUALITY);
            return;
        }
        if (overruled != headingFinder.overruled) {
            overruled = headingFinder.overruled;
            suspend();
            return;
        }
        predict();
        if (suspended) {
            refuse(fusion.timeS - ageS, Outcome.POOR_QUALITY);
            reconsider(dtS);
            return;
        }
        boolean step = noise.isStep(residual);
        noise.add(residual, predicted, dtS, refusedS > 0);
        followInterference();
        boolean refused = measure(mean.count, ageS) == Outcome.GATED;
        stepped = refused ? stepped || step : stepped && refusedS > dtS;
        noise.remember(refused ? residual : remaining());
        refusedS = refused ? refusedS + dtS : Math.max(0, refusedS - dtS);
        if (refusedS > RECOVER_AFTER_S) {
            recover();
        }
    }

    /** Motor currents act as a hard iron that moves, so the offset may move as far as the field's strength does. */
    private void followInterference() {
        double variancePerS = noise.interferenceVariance();
        if (!fusion.isAtRest() && fusion.timeS - fusion.restS < WAKING_S) {
            variancePerS += 0.25 * fusion.tuning.variance(Knob.COMPASS_BIAS) / WAKING_S;
        }
        // Without a bound, an offset that has strayed would pass for more interference, and stray further.
        if (fusion.imu.isSlow() || biasVariance() > square(MAX_FOLLOWED_GAUSS)) {
            variancePerS = 0;
        }
        if (fusion.tuning.isAuto(Knob.COMPASS_NOISE)) {
            for (SensorState axis : hardIron) {
                axis.setWalk(fusion.tuning.variance(Knob.COMPASS_BIAS_WALK) + variancePerS);
            }
            fusion.extraMagBiasWalk = Math.sqrt(variancePerS);
        }
    }

    /** On the axis where it is largest. */
    private double biasVariance() {
        scratch.set(hardIron[0].variance(), hardIron[1].variance(), hardIron[2].variance());
        Vec3 variance = fusion.filter.estimates(Part.MAG_BIAS) ? fusion.variance(Part.MAG_BIAS) : scratch;
        return Math.max(variance.x, Math.max(variance.y, variance.z));
    }

    /** The field expected in the body frame, and how the reading differs. */
    private void predict() {
        predicted.set(fieldError[0].value(), fieldError[1].value(), fieldError[2].value());
        fusion.state.attitude.rotateBack(predicted.add(fusion.surroundings.site.magneticFieldGauss), predicted);
        residual.set(reading).subtract(predicted);
    }

    /** The residual that the update has left. */
    private Vec3 remaining() {
        predict();
        return residual;
    }

    private Outcome measure(int samples, double ageS) {
        guardDelay();
        Quat attitude = fusion.state.attitude;
        double tiltVariance = fusion.tiltVariance();
        Measurement measurement = fusion.begin(Measurement.Kind.MAGNETIC_FIELD);
        attitude.rotateBack(fusion.surroundings.site.magneticFieldGauss, measurement.value)
                .add(residual);
        boolean rough = fusion.imu.isSlow() || tiltVariance > square(MAX_TILT_FOR_LEARNING_RAD);
        if (fusion.filter.estimates(Part.MAG_BIAS)) {
            measurement.value.add(fusion.state.magBiasGauss);
            if (rough) {
                measurement.held.add(Part.MAG_BIAS);
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            hardIron[axis].couple(axis, 1);
            hardIron[axis].hold(rough);
            fieldError[axis].couple(attitude.rotateBack(scratch.fill(0).set(axis, 1), scratch), 1);
            fieldError[axis].hold(rough);
        }
        double turning = Scalars.beyondDoubt(rate.dot(rate), square(0.2));
        delay.couple(scratch.setCross(rate, predicted), turning);
        boolean learns = fusion.tuning.isAuto(Knob.COMPASS_NOISE);
        double variance = learns ? noise.variance() : fusion.tuning.variance(Knob.COMPASS_NOISE) / samples;
        if (learns) {
            variance += square(0.005) * scratch.dot(scratch) + predicted.dot(predicted) * square(tiltVariance);
        }
        measurement.variance.fill(variance);

        if (!fusion.compare(aid)) {
            refuse(fusion.timeS - ageS, Outcome.UNUSED);
            return Outcome.UNUSED;
        }
        AidStatus status = fusion.context.status(aid);
        if (learns) {
            status.testRatio = noise.testRatio(fusion.innovation, variance, fusion.tuning.gateSigmas);
        }
        return fusion.conclude(aid, ageS, status.testRatio <= 1);
    }

    /** Takes the heading from the field seen so far, unless the motion has given one. */
    private boolean start() {
        if (seenS < START_AFTER_S || horizontal(seenField) < MIN_HORIZONTAL_GAUSS) {
            return false;
        }
        Vec3 field = fusion.surroundings.site.magneticFieldGauss;
        startedLocated = fusion.surroundings.isLocated();
        if (!startedLocated) {
            field.set(horizontal(seenField), 0, seenField.z);
            fusion.filter.relocate(fusion.surroundings.site, scratch.fill(0));
        } else if (horizontal(field) < MIN_HORIZONTAL_GAUSS) {
            started = false;
            return false;
        }
        started = true;
        joinDelay();
        for (int axis = 0; axis < 3; axis++) {
            fieldError[axis].join();
            hardIron[axis].join();
            hardIron[axis].setWalk(fusion.tuning.variance(Knob.COMPASS_BIAS_WALK));
        }
        forgetCalibration(mismatchVariance());
        if (fusion.heading != Fusion.Heading.TRUE) {
            takeHeading();
        }
        return true;
    }

    /** How far the field is from the model's in strength and dip, which no heading explains. */
    private double mismatchVariance() {
        Vec3 field = fusion.surroundings.site.magneticFieldGauss;
        return square(horizontal(seenField) - horizontal(field)) + square(seenField.z - field.z);
    }

    private void takeHeading() {
        Vec3 field = fusion.surroundings.site.magneticFieldGauss;
        double turnRad = StrictMath.atan2(
                seenField.x * field.y - seenField.y * field.x, seenField.x * field.x + seenField.y * field.y);
        double tiltVariance = 0.5 * fusion.tiltVariance();
        fusion.turn(scratch.set(0, 0, turnRad), tiltVariance, square(START_YAW_RAD));
        turn.setExp(scratch.set(0, 0, turnRad)).rotate(seenField, seenField);
        fusion.heading = startedLocated ? Fusion.Heading.TRUE : Fusion.Heading.MAGNETIC;
    }

    /** Starts the hard iron and the field's error afresh, wider by {@code extraVariance}. */
    private void forgetCalibration(double extraVariance) {
        double extra = fusion.tuning.isAuto(Knob.COMPASS_NOISE) ? extraVariance : 0;
        double biasVariance = fusion.tuning.variance(Knob.COMPASS_BIAS) + extra;
        Vec3 field = fusion.surroundings.site.magneticFieldGauss;
        double fieldVariance = fusion.tuning.variance(Knob.COMPASS_FIELD_ERROR) * field.dot(field);
        // Indoors the field was taken from the reading, hard iron and all.
        double unknown = startedLocated ? extra : biasVariance;
        fusion.state.magBiasGauss.fill(0);
        fusion.reset(Part.MAG_BIAS, biasVariance);
        for (int axis = 0; axis < 3; axis++) {
            hardIron[axis].reset(0, biasVariance);
        }
        fieldError[0].reset(0, fieldVariance + unknown);
        fieldError[1].reset(0, fieldVariance * 0.1);
        fieldError[2].reset(0, fieldVariance + unknown);
        noise.restart();
    }

    private void suspend() {
        if (!suspended) {
            fusion.context.notice.accept("The compass disagrees with the vehicle's motion, and is set aside.");
        }
        suspended = true;
        refusedS = 0;
        forgetCalibration(0);
        delay.forget();
        mounting.restart();
    }

    /** Takes the compass back once it agrees with the filter, as it is or turned on its mounting. */
    private void reconsider(double dtS) {
        refusedS += dtS;
        if (mounting.explains(reading, predicted, dtS)) {
            suspended = false;
            forgetCalibration(0);
            fusion.context.notice.accept(Findings.compassTurned(mounting));
        } else if (refusedS > TRUST_MOTION_FOR_S && (stepped || isHeadingConfirmed())) {
            suspended = false;
            forgetCalibration(residual.dot(residual));
        }
        refusedS = suspended ? refusedS : 0;
    }

    /** The compass has been refused for a while: either it is wrong, or the heading is. */
    private void recover() {
        if (stepped || isHeadingConfirmed()) {
            suspend();
        } else if (refusedS > 2 * RECOVER_AFTER_S) {
            forgetCalibration(mismatchVariance());
            takeHeading();
            double gyroBias = fusion.tuning.variance(Knob.GYRO_BIAS);
            fusion.inflate(Part.GYRO_BIAS, gyroBias, gyroBias, gyroBias);
            refusedS = 0;
        }
    }

    private boolean isHeadingConfirmed() {
        return fusion.timeS - headingFinder.confirmedS < TRUST_MOTION_FOR_S && !fusion.imu.isSlow();
    }

    private static double horizontal(Vec3 field) {
        return Math.sqrt(field.x * field.x + field.y * field.y);
    }
}
