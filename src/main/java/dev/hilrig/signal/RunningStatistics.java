package dev.hilrig.signal;

/** Streaming moments and extremes of one signal. Every figure is NaN while there are no values. */
public final class RunningStatistics {
    private long count;
    private long missing;
    private double first;
    private double sum;
    private double sumOfSquares;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private double minAtS = Double.NaN;
    private double maxAtS = Double.NaN;
    private double last = Double.NaN;

    /** Adds a value; NaN is only counted, as {@link #missing()}. */
    public void add(double timeS, double value) {
        if (Double.isNaN(value)) {
            missing++;
            return;
        }
        if (count++ == 0) {
            first = Double.isFinite(value) ? value : 0;
        }
        // Sums about the first value keep a small spread around a large mean, without a division for each value.
        double offset = value - first;
        sum += offset;
        sumOfSquares += offset * offset;
        last = value;
        if (value <= min && (value < min || count == 1)) {
            min = value;
            minAtS = timeS;
        }
        if (value >= max && (value > max || count == 1)) {
            max = value;
            maxAtS = timeS;
        }
    }

    public long count() {
        return count;
    }

    public long missing() {
        return missing;
    }

    public double mean() {
        return first + sum / count;
    }

    /** Of the values themselves, not an estimate for a population. */
    public double standardDeviation() {
        return Math.sqrt(variance());
    }

    public double rms() {
        return Double.isInfinite(sumOfSquares) ? sumOfSquares : Math.sqrt(mean() * mean() + variance());
    }

    public double min() {
        return count == 0 ? Double.NaN : min;
    }

    public double max() {
        return count == 0 ? Double.NaN : max;
    }

    public double minAtS() {
        return minAtS;
    }

    public double maxAtS() {
        return maxAtS;
    }

    public double last() {
        return last;
    }

    private double variance() {
        double offset = sum / count;
        return Math.max(0, sumOfSquares / count - offset * offset);
    }
}
