package dev.hilrig.nav.stats;

/** Scalar formulas that are used throughout the navigator. */
public final class ScalarMath {
    private ScalarMath() {}

    public static double square(double value) {
        return value * value;
    }

    public static double clamp(double value, double min, double max) {
        return value < min ? min : value > max ? max : value;
    }

    /** The weight of a new value in an exponential moving average with the given time constant. */
    public static double smoothingWeight(double dtS, double timeConstantS) {
        return dtS / (dtS + timeConstantS);
    }

    /**
     * The non-negative garrote shrinkage factor, {@code max(0, 1 − threshold² / signal²)}. It keeps a signal that is
     * well above the threshold and removes one below it. Jacobians are scaled by it, because the filter would otherwise
     * draw information from a derivative that is only noise.
     */
    public static double shrinkage(double signalSquared, double thresholdSquared) {
        return signalSquared > thresholdSquared ? 1 - thresholdSquared / signalSquared : 0;
    }
}
