package dev.hilrig.nav.stats;

/**
 * A factor on a process noise, found by covariance matching. It rises while a chi-square statistic is above its threshold,
 * and falls back to 1 while it is below.
 */
public final class AdaptiveScale {
    private static final double ADAPT_S = 10;

    /** A statistic counts for no more than this many times the threshold. */
    private static final double MAX_RATIO = 5;

    private final double thresholdChiSquare;
    private final double max;
    private double value = 1;

    public AdaptiveScale(double thresholdChiSquare, double max) {
        this.thresholdChiSquare = thresholdChiSquare;
        this.max = max;
    }

    public void add(double chiSquare, double dtS) {
        double excess = Math.min(chiSquare / thresholdChiSquare, MAX_RATIO) - 1;
        value = ScalarMath.clamp(value * (1 + excess * dtS / ADAPT_S), 1, max);
    }

    public double value() {
        return value;
    }
}
