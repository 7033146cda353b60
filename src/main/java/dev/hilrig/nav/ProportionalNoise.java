package dev.hilrig.nav;

/**
 * An error that grows with something known, as a barometer's does with the airflow. Its size is learned from how far the
 * innovations exceed what was expected while that cause was present.
 */
final class ProportionalNoise {
    private static final double MEMORY_S = 15;

    /** Such an error holds for about this long, so readings within it do not average it out. */
    private static final double CORRELATION_S = 0.5;

    /** Innovations exceed their variance by less than this through chance and small flaws of the model. */
    private static final double TOLERANCE = 1.3;

    /** One innovation counts for no more than this many times its variance. */
    private static final double MAX_SURPRISE = 25;

    private final double maxGainSquared;
    private double excess;
    private double cause;

    /** The error is never taken for more than {@code maxGain} times its cause. */
    ProportionalNoise(double maxGain) {
        maxGainSquared = maxGain * maxGain;
    }

    double gainSquared() {
        return excess > 0 ? Math.min(excess / cause, maxGainSquared) : 0;
    }

    /** The variance to add to a reading that comes {@code dtS} after the last. */
    double variance(double causeSquared, double dtS) {
        return gainSquared() * causeSquared * Math.max(1, CORRELATION_S / dtS);
    }

    /** {@code expected} is the innovation's variance without this error. */
    void learn(double causeSquared, double innovationSquared, double expected, double dtS) {
        double limit = MAX_SURPRISE * (expected + variance(causeSquared, CORRELATION_S));
        double surprise = Math.min(innovationSquared, limit) - TOLERANCE * expected;
        // While the cause is too weak to matter, nothing is learned and nothing forgotten.
        double relevance = causeSquared / (causeSquared + expected / maxGainSquared);
        double weight = ScalarMath.weight(dtS, MEMORY_S) * relevance;
        if (weight > 0) {
            excess += weight * (surprise - excess);
            cause += weight * (causeSquared - cause);
        }
    }
}
