package dev.hilrig.noise;

/** The mean and variance of a stream, by Welford's method. */
final class Moments {
    private long count;
    private double mean;
    private double squares;

    void add(double value) {
        double change = value - mean;
        mean += change / (double) ++count;
        squares += change * (value - mean);
    }

    long count() {
        return count;
    }

    double mean() {
        return mean;
    }

    double rms() {
        return Math.sqrt(mean * mean + variance());
    }

    double variance() {
        return count < 2 ? 0 : squares / (double) (count - 1);
    }
}
