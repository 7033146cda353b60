package dev.hilrig.nav.stats;

import static dev.hilrig.nav.stats.ScalarMath.smoothingWeight;

/**
 * A measurement error that is proportional to a known cause, {@code σ = gain · cause}, as a barometer's is to the
 * dynamic pressure. The gain is estimated by covariance matching: it is set so that the error explains the excess of
 * the squared innovations over their predicted variance.
 */
public final class ProportionalNoise {
    private static final double MEMORY_S = 15;

    /** The error is correlated over about this long, so readings that come faster do not average it out. */
    private static final double CORRELATION_S = 0.5;

    /** Chance and small model errors can make squared innovations this many times their variance. */
    private static final double TOLERANCE = 1.3;

    /** One innovation counts for no more than this many times its variance. */
    private static final double MAX_NIS = 25;

    private final double maxGainSquared;
    private double meanExcess;
    private double meanCauseSquared;

    /** The estimated gain is limited to {@code maxGain}. */
    public ProportionalNoise(double maxGain) {
        maxGainSquared = maxGain * maxGain;
    }

    private double gainSquared() {
        return meanExcess > 0 ? Math.min(meanExcess / meanCauseSquared, maxGainSquared) : 0;
    }

    /** The variance to add to a reading that comes {@code dtS} after the last. */
    public double variance(double causeSquared, double dtS) {
        return gainSquared() * causeSquared * Math.max(1, CORRELATION_S / dtS);
    }

    /** Learns from one innovation, whose variance without this error would be {@code expected}. */
    public void learn(double causeSquared, double innovationSquared, double expected, double dtS) {
        double limit = MAX_NIS * (expected + variance(causeSquared, CORRELATION_S));
        double excess = Math.min(innovationSquared, limit) - TOLERANCE * expected;
        // While the cause is too weak to matter, nothing is learned and nothing forgotten.
        double relevance = causeSquared / (causeSquared + expected / maxGainSquared);
        double weight = smoothingWeight(dtS, MEMORY_S) * relevance;
        if (weight > 0) {
            meanExcess += weight * (excess - meanExcess);
            meanCauseSquared += weight * (causeSquared - meanCauseSquared);
        }
    }
}
