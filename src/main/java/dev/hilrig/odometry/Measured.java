package dev.hilrig.odometry;

import dev.hilrig.earth.Wgs84;
import java.util.stream.DoubleStream;

/** A figure and its standard deviation, which is infinite when nothing is known. */
record Measured(double value, double sigma) {
    static final Measured UNKNOWN = new Measured(0, Double.POSITIVE_INFINITY);

    Measured {
        if (!Double.isFinite(value) || Double.isNaN(sigma)) {
            value = 0;
            sigma = Double.POSITIVE_INFINITY;
        }
    }

    boolean known() {
        return Double.isFinite(sigma);
    }

    /** The more certain of the two. */
    Measured or(Measured other) {
        return other.sigma < sigma ? other : this;
    }

    /** With a further, independent error. */
    Measured widened(double otherSigma) {
        return new Measured(value, Math.hypot(sigma, otherSigma));
    }

    /** The difference of two angles, from −π to π. */
    Measured turnFrom(Measured other) {
        return new Measured(Wgs84.wrapRad(value - other.value), sigma).widened(other.sigma);
    }

    /** The value at this share of the sorted values; NaN if there are none. */
    static double quantile(DoubleStream values, double share) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1) + 0.5)];
    }

    static double median(DoubleStream values) {
        return quantile(values, 0.5);
    }
}
