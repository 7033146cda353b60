package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Vec3;

/** Turns IMU samples at any rate into steps of 8 to 30 ms on the {@link InertialTrack}, each with its noise. */
final class ImuInput {
    /** Below this rate the samples miss most of a vehicle's turning. */
    static final double SLOW_HZ = 7;

    private static final double GAP_INTERVALS = 2.5;
    private static final double MIN_GAP_S = 0.03;
    private static final int INTERVAL_MEMORY = 20;
    private static final double MIN_STEP_S = 0.0085;
    private static final double MAX_PIECE_S = 0.021;

    /** A scale error acts like noise that holds for about as long as one manoeuvre. */
    private static final double MANOEUVRE_S = 1;

    /** How far the readings may stray from a straight line, for each second that samples are missing. */
    private static final double UNSEEN_RATE_RAD_S2 = 1;

    private static final double UNSEEN_FORCE_M_S3 = 5;

    /** The share of its range by which a clipped reading may fall short. */
    private static final double CLIPPED_SHARE = 0.25;

    final StepIntegrator pending = new StepIntegrator();

    /** The newest sample, on the vehicle's axes. */
    final Vec3 gyroRadS = new Vec3();

    final Vec3 accelMS2 = new Vec3();
    final NoiseDensityEstimator gyroNoise = new NoiseDensityEstimator();
    final NoiseDensityEstimator accelNoise = new NoiseDensityEstimator();
    final SustainedPeak vibrationVariance = new SustainedPeak();

    /** Of the newest sample, counted from the first. */
    double timeS;

    double meanIntervalS;
    long samples;
    long gaps;

    long clippedSamples;

    private final Tuning tuning;
    private final InertialTrack track;
    private final Runnable onStep;
    private final ClipDetector clipping;
    private final StationaryDetector rest = new StationaryDetector();
    private final Vec3 meanGyro = new Vec3();
    private final Vec3 meanAccel = new Vec3();
    private double gapS;
    private double clippedAtMS2;

    ImuInput(Tuning tuning, InertialTrack track, Runnable onStep) {
        this.tuning = tuning;
        this.track = track;
        clipping = new ClipDetector(tuning.get(TuningKey.ACCEL_RANGE));
        this.onStep = onStep;
    }

    boolean isSlow() {
        return meanIntervalS * SLOW_HZ > 1;
    }

    /** Takes a sample, and its largest force on the sensor's own axes. */
    void add(double stampS, Vec3 gyro, Vec3 accel, double largestMS2) {
        double dtS = stampS - timeS;
        if (samples++ > 0) {
            boolean isGap = samples > 2 && dtS > GAP_INTERVALS * meanIntervalS && dtS > MIN_GAP_S;
            gaps += isGap ? 1 : 0;
            if (clipping.isClipped(largestMS2)) {
                clippedSamples++;
                clippedAtMS2 = largestMS2;
            }
            double usualS = isGap ? GAP_INTERVALS * meanIntervalS : dtS;
            meanIntervalS += (usualS - meanIntervalS) / Math.min(samples - 1, INTERVAL_MEMORY);
            gyroNoise.add(gyro, meanIntervalS);
            accelNoise.add(accel, meanIntervalS);
            integrate(gyro, accel, dtS, isGap);
        }
        timeS = stampS;
        gyroRadS.set(gyro);
        accelMS2.set(accel);
    }

    /** Joins the last sample to this one with a straight line, in pieces if they are far apart. */
    private void integrate(Vec3 gyro, Vec3 accel, double dtS, boolean isGap) {
        int pieces = dtS <= MAX_PIECE_S ? 1 : (int) Math.ceil(dtS / MAX_PIECE_S);
        double pieceShare = 1.0 / pieces;
        for (int piece = 0; piece < pieces; piece++) {
            double share = (piece + 0.5) * pieceShare;
            meanGyro.set(gyroRadS).scale(1 - share).addScaled(gyro, share);
            meanAccel.set(accelMS2).scale(1 - share).addScaled(accel, share);
            pending.add(meanGyro, meanAccel, dtS * pieceShare);
            gapS = isGap ? dtS : gapS;

            if (pending.durationS >= MIN_STEP_S) {
                finishStep(timeS + dtS * (piece + 1) * pieceShare);
            }
        }
    }

    private void finishStep(double endS) {
        InertialTrack.TrackPoint point = track.next();
        pending.finish(point.step);
        describeNoise(point.step);
        point.timeS = endS;
        point.damaged = clippedAtMS2 > 0 || gapS > 0;
        point.still = rest.isStillAfter(point.step, accelNoise.sampleVariance());
        if (meanIntervalS < MAX_PIECE_S) {
            vibrationVariance.add(endS, accelNoise.sampleVariance());
        }
        gapS = 0;
        clippedAtMS2 = 0;
        track.advance();
        onStep.run();
    }

    private void describeNoise(Step step) {
        double gapCubed = gapS * gapS * gapS / 12;
        double gyroExtra = tuning.variance(TuningKey.GYRO_SCALE_ERROR) * step.gyroRadS.dot(step.gyroRadS) * MANOEUVRE_S
                + square(UNSEEN_RATE_RAD_S2) * gapCubed;
        Vec3 force = step.accelMS2;
        double loadSquared = square(force.x) + square(force.y) + square(force.z + Wgs84.STANDARD_GRAVITY_M_S2);
        double accelExtra = tuning.variance(TuningKey.ACCEL_SCALE_ERROR) * loadSquared * MANOEUVRE_S
                + square(UNSEEN_FORCE_M_S3) * gapCubed
                + square(CLIPPED_SHARE * clippedAtMS2) * step.dtS;
        density(gyroNoise, tuning.variance(TuningKey.GYRO_NOISE), gyroExtra, step.gyroNoise);
        density(accelNoise, tuning.variance(TuningKey.ACCEL_NOISE), accelExtra, step.accelNoise);
        step.gyroBiasWalk = tuning.get(TuningKey.GYRO_BIAS_WALK);
        step.accelBiasWalk = tuning.get(TuningKey.ACCEL_BIAS_WALK);
        step.magBiasWalk = tuning.get(TuningKey.COMPASS_BIAS_WALK);
    }

    private void density(NoiseDensityEstimator meter, double floor, double extra, Vec3 result) {
        double share = tuning.learnsImuNoise ? 1 : 0;
        result.set(
                Math.sqrt(floor + extra + share * meter.power(0)),
                Math.sqrt(floor + extra + share * meter.power(1)),
                Math.sqrt(floor + extra + share * meter.power(2)));
    }
}
