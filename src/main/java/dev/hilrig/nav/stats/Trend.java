package dev.hilrig.nav.stats;

import static dev.hilrig.nav.stats.ScalarMath.smoothingWeight;

/** The slope of a noisy value, by Brown's double exponential smoothing. */
public final class Trend {
    private final double timeConstantS;
    private double once = Double.NaN;
    private double twice;
    private double intervalS;

    public Trend(double timeConstantS) {
        this.timeConstantS = timeConstantS;
    }

    public void add(double value, double dtS) {
        if (Double.isNaN(once)) {
            once = value;
            twice = value;
        }
        double weight = smoothingWeight(dtS, timeConstantS);
        once += weight * (value - once);
        twice += weight * (once - twice);
        intervalS = dtS;
    }

    /** Per second; NaN before the first value. */
    public double slope() {
        return (once - twice) / timeConstantS;
    }

    /** The slope's variance, if each value has white noise of this variance. */
    public double slopeVariance(double noiseVariance) {
        return noiseVariance * intervalS / (4 * timeConstantS * timeConstantS * timeConstantS);
    }
}
