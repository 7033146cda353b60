package dev.hilrig.nav.aid.gnss;

import static dev.hilrig.nav.stats.ScalarMath.clamp;
import static dev.hilrig.nav.stats.ScalarMath.smoothingWeight;
import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.GateRejections;
import dev.hilrig.nav.aid.HeightReference;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.nav.stats.InnovationMean;
import dev.hilrig.nav.stats.WhiteAndWalkEstimator;
import dev.hilrig.sensor.GpsSample;

/**
 * Models a receiver's position error as white noise, plus a wander that successive fixes share, plus a bias that is too
 * slow to observe. Receivers report one accuracy for all three, and it is often far off. So the first two are estimated
 * from the differences between fixes, and the reported accuracy is used for the third.
 */
final class GpsErrorModel {
    private static final double MEMORY_S = 40;

    /** Fixes count as correlated if the wander in this time is as large as their white noise. */
    private static final double CORRELATED_OVER_S = 5;

    /** It takes about this long to establish that fixes are not correlated. In less, a wander often hides by chance. */
    private static final double EVIDENCE_S = 20;

    private static final double LONGEST_INTERVAL_S = 2.5;

    // The share of the reported variance that is put down to the bias.
    private static final double MIN_BIAS_SHARE = 0.15;
    private static final double MAX_BIAS_SHARE = 0.8;

    /** A compromise: some receivers report the deviation on one axis, and others a radius, of which that is 0.7. */
    private static final double AXIS_SHARE = 0.8;

    /** A receiver's height is assumed to be within this many times its reported accuracy. */
    private static final double MAX_REPORTED_SIGMAS = 3;

    /** MAVLink rounds positions and speeds to about a centimetre. */
    private static final double RESOLUTION = 0.005;

    private static final double DEFAULT_SPEED_ACCURACY_M_S = 0.3;
    private static final double MIN_VELOCITY_NOISE_M_S = 0.1;

    /** All satellites are above the receiver, so its height errs about twice as much as its position. */
    private static final double HEIGHT_FACTOR = 2;

    private final Tuning tuning;
    private final GpsAxisErrors horizontal;
    private final GpsAxisErrors vertical;
    private final WhiteAndWalkEstimator positionNoise = new WhiteAndWalkEstimator(2, MEMORY_S, RESOLUTION);
    private final WhiteAndWalkEstimator heightNoise = new WhiteAndWalkEstimator(1, MEMORY_S, RESOLUTION);
    private final WhiteAndWalkEstimator heightAgainstReference = new WhiteAndWalkEstimator(1, MEMORY_S, RESOLUTION);
    private final WhiteAndWalkEstimator velocityNoise = new WhiteAndWalkEstimator(2, MEMORY_S / 2, RESOLUTION);
    private double velocityVariance;

    private double heightReferenceWalkPerS;
    private boolean positionStepped;
    private boolean heightStepped;
    private boolean velocityStepped;

    private double intervalS = 0.2;
    private double meanHeightResidualM;
    private double observedS;

    GpsErrorModel(Tuning tuning) {
        this.tuning = tuning;
        horizontal = new GpsAxisErrors(tuning, TuningKey.GPS_POSITION_NOISE, TuningKey.GPS_POSITION_WANDER, AXIS_SHARE);
        vertical = new GpsAxisErrors(tuning, TuningKey.GPS_HEIGHT_NOISE, TuningKey.GPS_HEIGHT_WANDER, 1);
    }

    /** The errors to the north, which are also those to the east. */
    GpsAxisErrors horizontal() {
        return horizontal;
    }

    GpsAxisErrors vertical() {
        return vertical;
    }

    /** The variance of the velocity on one horizontal axis, in (m/s)². */
    double velocityVariance() {
        return velocityVariance;
    }

    /**
     * The share of the drift between this receiver and the height reference that is put down to the latter, in m²/s.
     */
    double heightReferenceWalkPerS() {
        return heightReferenceWalkPerS;
    }

    /** Whether the newest fix's position differs from the last by more than motion and noise explain. */
    boolean positionStepped() {
        return positionStepped;
    }

    boolean heightStepped() {
        return heightStepped;
    }

    boolean velocityStepped() {
        return velocityStepped;
    }

    /**
     * Learns from the difference between two successive fixes. Any of the changes may be NaN.
     *
     * @param positionChangeM how much further the fix moved than its velocity explains
     * @param velocityChangeMS how much more its velocity changed than the IMU explains
     * @param heightChangeM how much more its height changed than the height reference's
     */
    void learn(Vec3 positionChangeM, Vec3 velocityChangeMS, double heightChangeM, double dtS) {
        boolean consecutive = dtS > 0 && dtS < LONGEST_INTERVAL_S;
        positionStepped = consecutive && isStep(square(positionChangeM.x) + square(positionChangeM.y), horizontal, dtS);
        heightStepped = consecutive && isStep(square(positionChangeM.z), vertical, dtS);
        velocityStepped = consecutive
                && GateRejections.isStep(
                        square(velocityChangeMS.x) + square(velocityChangeMS.y), velocityVariance + square(dtS));
        if (!consecutive) {
            return;
        }
        intervalS = dtS;
        observedS += dtS;
        if (positionChangeM.isFinite()) {
            positionNoise.add(positionChangeM.x, positionChangeM.y, dtS);
            heightNoise.add(positionChangeM.z, 0, dtS);
        }
        if (Double.isFinite(velocityChangeMS.x + velocityChangeMS.y)) {
            velocityNoise.add(velocityChangeMS.x, velocityChangeMS.y, dtS);
        }
        if (Double.isFinite(heightChangeM)) {
            heightAgainstReference.add(heightChangeM, 0, dtS);
        }
    }

    /** Takes the difference that is left between a fix's height and the filter's after it was fused. */
    void addHeightResidual(double residualM) {
        meanHeightResidualM +=
                smoothingWeight(intervalS, InnovationMean.TIME_CONSTANT_S) * (residualM - meanHeightResidualM);
    }

    /** Brings the variances up to date with the accuracies that this fix reports. */
    void update(GpsSample fix, HeightReference reference) {
        double weight = smoothingWeight(intervalS, MEMORY_S);
        double speedAccuracy = fix.speedAccuracyMS > 0 ? fix.speedAccuracyMS : DEFAULT_SPEED_ACCURACY_M_S;

        double learnedVelocity = velocityNoise.whiteVariance(square(Math.max(speedAccuracy, MIN_VELOCITY_NOISE_M_S)));
        velocityVariance =
                tuning.variance(TuningKey.GPS_VELOCITY_NOISE, learnedVelocity + square(MIN_VELOCITY_NOISE_M_S));

        double accuracyM = GpsFixQuality.horizontalAccuracyM(fix);
        boolean worse = horizontal.report(accuracyM);
        worse |= vertical.report(GpsFixQuality.verticalAccuracyM(fix, HEIGHT_FACTOR * accuracyM));
        if (worse) {
            // Conditions have changed, so the evidence that fixes are not correlated no longer counts.
            observedS = 0;
        }

        double walkPerS = positionNoise.walkVariancePerS(horizontal.priorWalkPerS());
        // The differences include the integral of the velocity's own noise, which looks like a walk.
        walkPerS = Math.max(walkPerS - learnedVelocity * intervalS, 0.25 * walkPerS);
        horizontal.update(positionNoise, walkPerS, weight);
        vertical.update(heightNoise, apportionHeightWalk(walkPerS, reference), weight);
    }

    /**
     * The variance of the bias on one axis. If successive fixes are correlated, most of the reported variance is put
     * down to the bias, at its face value, because no measurement can correct too small a figure. If they have been
     * seen to be independent, none of it is.
     */
    double constantBiasVariance(GpsAxisErrors axis) {
        double correlation = square(horizontal.walkPerS() * CORRELATED_OVER_S / horizontal.whiteVariance());
        // The filter observes a fast wander and averages it out, which leaves less for the bias. That takes time: the
        // best average of a Gauss-Markov process over a time T keeps 1 / (1 + T / 2τ) of its variance.
        double timeS = axis.correlationTimeS();
        double notAveraged = 1 / (1 + observedS / (2 * timeS));
        double slowness = clamp(timeS / tuning.get(TuningKey.GPS_WANDER_TIME), notAveraged, 1);
        double share = MIN_BIAS_SHARE + (MAX_BIAS_SHARE - MIN_BIAS_SHARE) * slowness;
        double priorWeight = 1 / (1 + square(square(observedS / EVIDENCE_S)));
        double reported = axis.reportedVariance();
        return reported > 0
                ? Math.max(
                        share * correlation / (1 + correlation) * axis.faceValueVariance(),
                        MAX_BIAS_SHARE * priorWeight * reported)
                : 0;
    }

    private static boolean isStep(double changeSquared, GpsAxisErrors axis, double dtS) {
        return GateRejections.isStep(changeSquared, axis.whiteVariance() + axis.walkPerS() * dtS);
    }

    /**
     * Only the sum of the receiver's wander and the height reference's drift can be measured. This divides it in the
     * proportion that each shows against the inertial solution, as a three-cornered hat does, and returns the receiver's share.
     */
    private double apportionHeightWalk(double horizontalWalkPerS, HeightReference reference) {
        double expected = square(HEIGHT_FACTOR) * horizontalWalkPerS;
        if (!reference.isActive()) {
            return expected;
        }
        double sum = heightAgainstReference.walkVariancePerS(vertical.priorWalkPerS());
        double ofReceiver = expected + vertical.priorWalkPerS() + heightNoise.walkVariancePerS(0);
        double ofReference = reference.driftVariancePerS();
        double referenceShare = sum * ofReference / (ofReceiver + ofReference);
        // A residual far beyond the receiver's reported accuracy must be the reference's drift.
        double excess =
                Math.max(0, square(meanHeightResidualM) - square(MAX_REPORTED_SIGMAS) * vertical.reportedVariance());
        heightReferenceWalkPerS = referenceShare + excess / CORRELATED_OVER_S;
        return sum - referenceShare;
    }
}
