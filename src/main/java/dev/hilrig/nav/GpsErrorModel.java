package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.GpsSample;

/**
 * What a receiver's errors are like: white noise, a wander that fixes share, and an offset too slow to be seen. Receivers
 * report one accuracy for all three, often far off, so the first two are learned and the report accounts for the third.
 */
final class GpsErrorModel {
    private static final double MEMORY_S = 40;
    private static final double SHARED_OVER_S = 5;
    private static final double MAX_JITTER_S = 0.06;

    /** It takes about this long to see that fixes have nothing in common. */
    private static final double PROOF_S = 12;

    private static final double LONGEST_INTERVAL_S = 2.5;

    private static final double MIN_UNSEEN_SHARE = 0.15;
    private static final double MAX_UNSEEN_SHARE = 0.8;

    /** Some receivers report a radius, 0.7 of which falls on each axis, and some the deviation on one. */
    private static final double AXIS_SHARE = 0.8;

    private static final double MAX_CLAIM_SIGMAS = 3;
    /** A report must change by this factor to count as more than its usual flutter. */
    private static final double WORSE = 1.5;

    // Shares of the reported variance.
    private static final double PRIOR_WHITE_SHARE = 0.25;
    private static final double PRIOR_WANDER_SHARE = 0.1;
    private static final double MIN_WHITE_SHARE = 0.002;

    /** A noisy barometer is expected to drift more. */
    private static final double BARO_DRIFT_PER_NOISE_PER_S = 0.02;

    /** MAVLink rounds positions and speeds to about a centimetre. */
    private static final double RESOLUTION = 0.005;

    private static final int FIX_RTK_FLOAT = 5;
    private static final double BEST_WITHOUT_RTK_M = 0.3;
    private static final double DEFAULT_DILUTION = 1.5;
    private static final double DEFAULT_SPEED_ACCURACY_M_S = 0.3;
    private static final double MIN_VELOCITY_NOISE_M_S = 0.1;
    private static final double MIN_POSITION_NOISE_M = 0.01;

    /** Satellites are all on one side of the receiver, so height errs about twice as much. */
    private static final double HEIGHT_FACTOR = 2;

    /** One coordinate's reported accuracy and learned errors, all as variances. */
    static final class GpsAxisErrors {
        double reported;
        double usualReported = Double.NaN;
        double white;
        double walkPerS;
        double wander;

        double correlationTimeS() {
            return 2 * wander / walkPerS;
        }
    }

    final GpsAxisErrors horizontal = new GpsAxisErrors();
    final GpsAxisErrors vertical = new GpsAxisErrors();
    double velocityVariance;

    // Whether the newest fix differs from the last by more than motion and noise explain.
    boolean positionStepped;
    boolean heightStepped;
    boolean velocityStepped;

    /** Of the stamps, which often tell when a fix was read and not when it was made. */
    double jitterVariance;

    /** The part of the drift between GPS and barometer that is put down to the barometer. */
    double baroWalkPerS;

    private final Tuning tuning;
    private final WhiteAndWalkEstimator positionNoise = new WhiteAndWalkEstimator(2, MEMORY_S, RESOLUTION);
    private final WhiteAndWalkEstimator heightNoise = new WhiteAndWalkEstimator(1, MEMORY_S, RESOLUTION);
    private final WhiteAndWalkEstimator heightAgainstBaro = new WhiteAndWalkEstimator(1, MEMORY_S, RESOLUTION);
    private final WhiteAndWalkEstimator velocityNoise = new WhiteAndWalkEstimator(2, MEMORY_S / 2, RESOLUTION);
    private double usualSpeedAccuracy = Double.NaN;

    private double intervalS = 0.2;
    private double meanHeightErrorM;
    private double watchedS;

    GpsErrorModel(Tuning tuning) {
        this.tuning = tuning;
    }

    /** The accuracy that the receiver reports, or else the one that its dilution of precision suggests. */
    static double horizontalAccuracyM(GpsSample fix) {
        if (fix.horizontalAccuracyM > 0) {
            return credible(fix, fix.horizontalAccuracyM);
        }
        double rangeErrorM = fix.fixType == FIX_RTK_FLOAT + 1 ? 0.05 : fix.fixType == FIX_RTK_FLOAT ? 0.5 : 1.5;
        return rangeErrorM * (fix.hdop > 0 ? fix.hdop : DEFAULT_DILUTION);
    }

    /**
     * Learns from two fixes in a row.
     *
     * @param slipM how much further the fix moved than the velocity accounts for
     * @param velocitySlipMS how much more its velocity changed than the IMU accounts for
     * @param baroSlipM how much more its height changed than the barometer's; each may be NaN
     */
    void learn(Vec3 slipM, Vec3 velocitySlipMS, double baroSlipM, double dtS) {
        boolean consecutive = dtS > 0 && dtS < LONGEST_INTERVAL_S;
        positionStepped = consecutive
                && GateRejections.isStep(
                        square(slipM.x) + square(slipM.y), horizontal.white + horizontal.walkPerS * dtS);
        heightStepped = consecutive && GateRejections.isStep(square(slipM.z), vertical.white + vertical.walkPerS * dtS);
        velocityStepped = consecutive
                && GateRejections.isStep(
                        square(velocitySlipMS.x) + square(velocitySlipMS.y), velocityVariance + square(dtS));
        if (!consecutive) {
            return;
        }
        // A larger change is a missed fix, not an uneven stamp.
        if (Math.abs(dtS - intervalS) < MAX_JITTER_S) {
            jitterVariance += ScalarMath.weight(dtS, MEMORY_S / 4) * (square(dtS - intervalS) / 6 - jitterVariance);
        }
        intervalS = dtS;
        watchedS += dtS;
        if (slipM.isFinite()) {
            positionNoise.add(slipM.x, slipM.y, dtS);
            heightNoise.add(slipM.z, 0, dtS);
        }
        if (Double.isFinite(velocitySlipMS.x + velocitySlipMS.y)) {
            velocityNoise.add(velocitySlipMS.x, velocitySlipMS.y, dtS);
        }
        if (Double.isFinite(baroSlipM)) {
            heightAgainstBaro.add(baroSlipM, 0, dtS);
        }
    }

    /** Takes how far a fused fix's height still is from the filter's. */
    void noteHeightError(double errorM) {
        meanHeightErrorM += ScalarMath.weight(intervalS, InnovationMean.MEMORY_S) * (errorM - meanHeightErrorM);
    }

    /** Brings the variances up to date for this fix. */
    void describe(GpsSample fix, BarometerAid baro) {
        double accuracyM = horizontalAccuracyM(fix);
        double speedAccuracy = fix.speedAccuracyMS > 0 ? fix.speedAccuracyMS : DEFAULT_SPEED_ACCURACY_M_S;

        usualSpeedAccuracy = follow(usualSpeedAccuracy, speedAccuracy);

        double learnedVelocity = velocityNoise.whiteVariance(square(Math.max(speedAccuracy, MIN_VELOCITY_NOISE_M_S)))
                * square(Math.max(1, speedAccuracy / usualSpeedAccuracy));
        velocityVariance =
                tuning.variance(TuningKey.GPS_VELOCITY_NOISE, learnedVelocity + square(MIN_VELOCITY_NOISE_M_S));

        horizontal.reported = square(AXIS_SHARE * accuracyM);
        double walk = positionNoise.walkVariancePerS(priorWalk(horizontal));
        // The velocity's own noise, once integrated, looks like a walk.
        walk = Math.max(walk - learnedVelocity * intervalS, 0.25 * walk);
        settle(horizontal, positionNoise, walk, TuningKey.GPS_POSITION_NOISE, TuningKey.GPS_POSITION_WANDER);

        vertical.reported =
                square(fix.verticalAccuracyM > 0 ? credible(fix, fix.verticalAccuracyM) : HEIGHT_FACTOR * accuracyM);
        settle(vertical, heightNoise, heightWalk(walk, baro), TuningKey.GPS_HEIGHT_NOISE, TuningKey.GPS_HEIGHT_WANDER);
    }

    /**
     * The variance of the offset that is too slow to be seen. Where fixes share any error, most of the receiver's
     * report is put down to it. Where they only scatter, with nothing in common, there is no sign of such an offset.
     */
    double unseen(GpsAxisErrors channel) {
        double shared = square(horizontal.walkPerS * SHARED_OVER_S / horizontal.white);
        // A quick wander is seen, and averaged, by the filter.
        double slowness = Math.min(1, channel.correlationTimeS() / tuning.get(TuningKey.GPS_WANDER_TIME));
        double share = MIN_UNSEEN_SHARE + (MAX_UNSEEN_SHARE - MIN_UNSEEN_SHARE) * slowness;
        double unproven = 1 / (1 + square(square(watchedS / PROOF_S)));
        return channel.reported > 0
                ? Math.max(share * shared / (1 + shared), MAX_UNSEEN_SHARE * unproven) * channel.reported
                : 0;
    }

    private static double credible(GpsSample fix, double accuracyM) {
        return fix.fixType < FIX_RTK_FLOAT ? Math.max(accuracyM, BEST_WITHOUT_RTK_M) : accuracyM;
    }

    /** Only the sum of GPS's wander and the barometer's drift shows, so it is shared in the proportion expected. */
    private double heightWalk(double horizontalWalk, BarometerAid baro) {
        double expected = square(HEIGHT_FACTOR) * horizontalWalk;
        if (!baro.isActive()) {
            return expected;
        }
        double both = heightAgainstBaro.walkVariancePerS(priorWalk(vertical));
        double ofGps = expected + priorWalk(vertical);
        double ofBaro = tuning.variance(TuningKey.BARO_DRIFT) + BARO_DRIFT_PER_NOISE_PER_S * baro.noiseVariance();
        baroWalkPerS = both * ofBaro / (ofGps + ofBaro);
        double gpsWalkPerS = both - baroWalkPerS;
        // GPS cannot be much further off than it claims, so beyond that it is the barometer that is drifting.
        baroWalkPerS +=
                Math.max(0, square(meanHeightErrorM) - square(MAX_CLAIM_SIGMAS) * vertical.reported) / SHARED_OVER_S;
        return gpsWalkPerS;
    }

    private double priorWalk(GpsAxisErrors channel) {
        return 2 * PRIOR_WANDER_SHARE * channel.reported / tuning.get(TuningKey.GPS_WANDER_TIME);
    }

    private void settle(
            GpsAxisErrors channel,
            WhiteAndWalkEstimator noise,
            double walk,
            TuningKey whiteKnob,
            TuningKey wanderKnob) {
        double timeS = tuning.get(TuningKey.GPS_WANDER_TIME);
        // The receiver knows of worse conditions before the errors show them, but not which error will grow.
        if (channel.reported > square(WORSE) * channel.usualReported) {
            // What is learned in a poor spell says nothing of the errors after it.
            watchedS = 0;
        }
        channel.usualReported = follow(channel.usualReported, channel.reported);
        double worsening = Math.max(0, channel.reported - WORSE * channel.usualReported);
        double white = Math.max(noise.whiteVariance(PRIOR_WHITE_SHARE * channel.reported), worsening);
        channel.white =
                tuning.variance(whiteKnob, white + MIN_WHITE_SHARE * channel.reported + square(MIN_POSITION_NOISE_M));
        if (tuning.isAuto(wanderKnob)) {
            channel.walkPerS = walk + 2 * worsening / timeS + 1e-9;
            // A quick walk that stays within the report must be a short one.
            channel.wander = Math.min(0.5 * channel.walkPerS * timeS, Math.max(channel.reported, channel.walkPerS));
        } else {
            channel.wander = tuning.variance(wanderKnob) + 1e-12;
            channel.walkPerS = 2 * channel.wander / timeS;
            channel.reported = 0;
        }
    }

    /** The usual level of a report, which rises slowly and drops at once. */
    private double follow(double usual, double now) {
        return usual < WORSE * now ? usual + ScalarMath.weight(intervalS, MEMORY_S) * (now - usual) : now;
    }
}
