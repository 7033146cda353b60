package dev.hilrig.nav.aid.gnss;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.nav.stats.WhiteAndWalkEstimator;

/**
 * The errors of a receiver's position on one axis, in m²: the accuracy that it reports, its white noise, and its
 * wander. The wander is a first-order Gauss-Markov process.
 */
final class GpsAxisErrors {
    /** A reported accuracy must change by this factor to count as more than its usual variation. */
    private static final double SIGNIFICANT_CHANGE = 1.5;

    // Shares of the reported variance.
    private static final double PRIOR_WHITE_SHARE = 0.25;
    private static final double PRIOR_WANDER_SHARE = 0.1;
    private static final double MIN_WHITE_SHARE = 0.002;

    private static final double MIN_NOISE_M = 0.01;

    private final Tuning tuning;
    private final TuningKey whiteKey;
    private final TuningKey wanderKey;
    private final double axisShare;
    private double reported;
    private double usualReported = Double.NaN;
    private double white;
    private double walkPerS;
    private double wander;

    /** {@code axisShare} is the likely deviation on this axis, as a share of the reported accuracy. */
    GpsAxisErrors(Tuning tuning, TuningKey whiteKey, TuningKey wanderKey, double axisShare) {
        this.tuning = tuning;
        this.whiteKey = whiteKey;
        this.wanderKey = wanderKey;
        this.axisShare = axisShare;
    }

    /**
     * Updates the usual level of a reported accuracy. It rises slowly, by {@code weight}, and follows a clear drop at
     * once.
     */
    private static double usualLevel(double usual, double now, double weight) {
        return usual < SIGNIFICANT_CHANGE * now ? usual + weight * (now - usual) : now;
    }

    /** Zero if the tuning fixes the wander, which then accounts for all of the slow error. */
    double reportedVariance() {
        return reported;
    }

    /** What {@link #reportedVariance} is if the receiver means its accuracy as the deviation on each axis. */
    double faceValueVariance() {
        return reported / square(axisShare);
    }

    double whiteVariance() {
        return white;
    }

    double wanderVariance() {
        return wander;
    }

    /** The spectral density of the noise that drives the wander, in m²/s. */
    double walkPerS() {
        return walkPerS;
    }

    double correlationTimeS() {
        return 2 * wander / walkPerS;
    }

    /** What to assume for {@link #walkPerS} from the reported accuracy alone. */
    double priorWalkPerS() {
        return 2 * PRIOR_WANDER_SHARE * reported / tuning.get(TuningKey.GPS_WANDER_TIME);
    }

    /** Takes a fix's reported accuracy, and returns whether it is much worse than usual. */
    boolean report(double accuracyM) {
        reported = square(axisShare * accuracyM);
        return reported > square(SIGNIFICANT_CHANGE) * usualReported;
    }

    /**
     * Sets the white noise and the wander from what has been measured, unless the tuning fixes them. Call it after
     * {@link #report}.
     *
     * @param weight the weight of this fix in the usual reported accuracy
     */
    void update(WhiteAndWalkEstimator measured, double measuredWalkPerS, double weight) {
        double timeS = tuning.get(TuningKey.GPS_WANDER_TIME);
        usualReported = usualLevel(usualReported, reported, weight);
        // A receiver reports worse conditions before its errors show them. It does not say which error grows, so both
        // do.
        double worsening = Math.max(0, reported - SIGNIFICANT_CHANGE * usualReported);
        double learned = Math.max(measured.whiteVariance(PRIOR_WHITE_SHARE * reported), worsening);
        white = tuning.variance(whiteKey, learned + MIN_WHITE_SHARE * reported + square(MIN_NOISE_M));
        if (tuning.isAuto(wanderKey)) {
            walkPerS = measuredWalkPerS + 2 * worsening / timeS + 1e-9;
            // The wander stays within the reported accuracy, so a fast one gets a short correlation time.
            wander = Math.min(0.5 * walkPerS * timeS, Math.max(reported, walkPerS));
        } else {
            wander = tuning.variance(wanderKey) + 1e-12;
            walkPerS = 2 * wander / timeS;
            reported = 0;
        }
    }
}
