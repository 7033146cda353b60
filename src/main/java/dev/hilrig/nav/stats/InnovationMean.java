package dev.hilrig.nav.stats;

import static dev.hilrig.nav.stats.ScalarMath.clamp;
import static dev.hilrig.nav.stats.ScalarMath.smoothingWeight;
import static dev.hilrig.nav.stats.ScalarMath.square;

/**
 * An exponentially weighted moving average (EWMA) test for a bias in innovations. A consistent filter's normalised
 * innovations are white with zero mean, so their average shows a model error that no single one does.
 */
public final class InnovationMean {
    public static final double TIME_CONSTANT_S = 1.5;

    /** Each innovation is clipped to this, so that one outlier does not look like a bias. */
    private static final double MAX_SIGMAS = 3;

    private final double timeConstantS;
    private double mean;

    /** The variance that the mean would have if the innovations were white. */
    private double whiteVariance;

    public InnovationMean() {
        this(TIME_CONSTANT_S);
    }

    public InnovationMean(double timeConstantS) {
        this.timeConstantS = timeConstantS;
    }

    public void add(double residual, double variance, double dtS) {
        double weight = smoothingWeight(dtS, timeConstantS);
        mean += weight * (clamp(residual / Math.sqrt(variance), -MAX_SIGMAS, MAX_SIGMAS) - mean);
        whiteVariance = square(1 - weight) * whiteVariance + weight * weight;
    }

    /** The mean, in standard deviations of the mean of white innovations. */
    public double sigmas() {
        return whiteVariance > 0 ? mean / Math.sqrt(whiteVariance) : 0;
    }

    public void clear() {
        mean = 0;
    }
}
