package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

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

    /** Slower turning than this could be the gyros' noise, and does not show the delay. */
    private static final double DOUBTFUL_RATE_RAD_S = 0.2;

    /** Of a reading's moment, beyond its delay. */
    private static final double JITTER_S = 0.005;

    private static final double RECOVER_AFTER_S = 5;
    private static final double TRUST_MOTION_FOR_S = 30;

    /** Above this tilt error the measurement is too far from linear to teach the filter a bias. */
    private static final double MAX_TILT_FOR_LEARNING_RAD = 0.1;

    final CompassNoise noise = new CompassNoise();
    final CompassMounting mounting = new CompassMounting();
    final CompassCalibration calibration;

    private final GpsYawEstimator headingFinder;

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

    CompassAid(Fusion fusion, GpsYawEstimator headingFinder) {
        super(fusion, Aid.MAGNETOMETER, TuningKey.COMPASS_DELAY, TuningKey.COMPASS_DELAY_ERROR);
        this.headingFinder = headingFinder;
        calibration = new CompassCalibration(fusion, noise);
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

    @Override
    void fuse(AveragedReading mean, double ageS) {
        double takenS = fusion.timeS - ageS;
        if (fusion.isTracked()) {
            refuse(takenS, Outcome.UNUSED);
            return;
        }
        double dtS = ScalarMath.clamp(fusion.timeS - lastS, 0.01, 1);
        lastS = fusion.timeS;
        if (started && fusion.heading == Fusion.HeadingReference.ARBITRARY && overruled == 0) {
            // The attitude was lost, and this compass has never been caught out, so it gives the heading again.
            started = false;
            suspended = false;
            seenS = 0;
            refusedS = 0;
        }
        see(mean.value, ageS, dtS);
        if ((!started || startedLocated != fusion.surroundings.isLocated()) && !start()) {
            refuse(takenS, seenS < START_AFTER_S ? Outcome.UNUSED : Outcome.POOR_QUALITY);
            return;
        }
        residual.set(reading).subtract(calibration.expectedField(predicted));
        if (overruled != headingFinder.overruled) {
            overruled = headingFinder.overruled;
            refuse(takenS, Outcome.POOR_QUALITY);
            suspend();
        } else if (suspended) {
            refuse(takenS, Outcome.POOR_QUALITY);
            reconsider(dtS);
        } else {
            use(mean.count, ageS, dtS);
        }
    }

    /** Brings a reading onto the vehicle's axes at the filter's present, and adds it to the field seen lately. */
    private void see(Vec3 rawGauss, double ageS, double dtS) {
        mounting.correct(rawGauss, reading).subtract(calibration.bias(scratch));
        turn.setExp(scratch.set(fusion.bodyRate(rate)).scale(ageS)).rotateBack(reading, reading);
        double weight = ScalarMath.weight(dtS, Math.min(seenS, SEEN_MEMORY_S));
        seenField.scale(1 - weight).addScaled(fusion.state.attitude.rotate(reading, scratch), weight);
        seenS += dtS;
    }

    private void use(int samples, double ageS, double dtS) {
        boolean step = noise.isStep(residual);
        noise.add(residual, predicted, dtS, refusedS > 0);
        calibration.followInterference(residual, dtS, refusedS > 0);
        boolean refused = measure(samples, ageS) == Outcome.GATED;
        if (refused && calibration.isWaking()) {
            calibration.loosen(residual.dot(residual));
        }
        noise.remember(residual.set(reading).subtract(calibration.expectedField(predicted)));
        stepped = refused ? stepped || step : stepped && refusedS > dtS;
        refusedS = refused ? refusedS + dtS : Math.max(0, refusedS - dtS);
        if (refusedS > RECOVER_AFTER_S) {
            recover();
        }
    }

    private Outcome measure(int samples, double ageS) {
        guardDelay();
        double tiltVariance = fusion.tiltVariance();
        Measurement measurement = fusion.begin(Measurement.Kind.MAGNETIC_FIELD);
        calibration.fill(
                measurement, residual, fusion.imu.isSlow() || tiltVariance > square(MAX_TILT_FOR_LEARNING_RAD));
        Vec3 sweepPerS = scratch.setCross(rate, predicted);
        delay.couple(sweepPerS, ScalarMath.beyondDoubt(rate.dot(rate), square(DOUBTFUL_RATE_RAD_S)));
        boolean learns = fusion.tuning.isAuto(TuningKey.COMPASS_NOISE);
        double curvature = predicted.dot(predicted) * square(tiltVariance);
        double variance = learns
                ? noise.variance() + square(JITTER_S) * sweepPerS.dot(sweepPerS) + curvature
                : fusion.tuning.variance(TuningKey.COMPASS_NOISE) / samples;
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

        calibration.restart(mismatchVariance());
        if (fusion.heading != Fusion.HeadingReference.TRUE) {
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
        fusion.heading = startedLocated ? Fusion.HeadingReference.TRUE : Fusion.HeadingReference.MAGNETIC;
    }

    private void suspend() {
        if (!suspended) {
            fusion.context.notice.accept("The compass disagrees with the vehicle's motion, and is set aside.");
        }
        suspended = true;
        refusedS = 0;
        calibration.restart(0);
        delay.forget();
        mounting.restart();
    }

    /** Takes the compass back once it agrees with the filter, as it is or turned on its mounting. */
    private void reconsider(double dtS) {
        refusedS += dtS;
        if (mounting.explains(reading, predicted, dtS)) {
            suspended = false;
            calibration.restart(0);
            fusion.context.notice.accept(Findings.compassTurned(mounting));
        } else if (refusedS > TRUST_MOTION_FOR_S && (stepped || isHeadingConfirmed())) {
            suspended = false;
            calibration.restart(residual.dot(residual));
        }
        refusedS = suspended ? refusedS : 0;
    }

    /** The compass has been refused for a while: either it is wrong, or the heading is. */
    private void recover() {
        if (stepped || isHeadingConfirmed()) {
            suspend();
        } else if (refusedS > 2 * RECOVER_AFTER_S) {
            calibration.restart(mismatchVariance());
            takeHeading();
            double gyroBias = fusion.tuning.variance(TuningKey.GYRO_BIAS);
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
