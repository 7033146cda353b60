package dev.hilrig.nav;

/** How far a run of innovations leans one way: their recent mean, in sigmas of what chance would give. */
final class InnovationMean {
    static final double MEMORY_S = 1.5;

    /** One innovation counts for no more than this, so that a glitch is not a lean. */
    private static final double MAX_SIGMAS = 3;

    private double mean;
    private double chanceVariance;

    void add(double residual, double variance, double dtS) {
        double weight = ScalarMath.weight(dtS, MEMORY_S);
        mean += weight * (ScalarMath.clamp(residual / Math.sqrt(variance), -MAX_SIGMAS, MAX_SIGMAS) - mean);
        chanceVariance = ScalarMath.square(1 - weight) * chanceVariance + weight * weight;
    }

    double sigmas() {
        return chanceVariance > 0 ? mean / Math.sqrt(chanceVariance) : 0;
    }

    void clear() {
        mean = 0;
    }
}
