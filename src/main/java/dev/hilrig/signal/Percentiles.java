package dev.hilrig.signal;

import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;

/** The distribution of any number of values in bounded memory, to 0.1 %, for sizes from 1e-6 to 1e9. */
public final class Percentiles {
    /** Takes the occupied bins, lowest first. */
    @FunctionalInterface
    public interface BinVisitor {
        void visit(double value, long count);
    }

    private static final double STEPS_PER_UNIT = 1e9;
    private static final double LARGEST = 1e9;
    private static final int DIGITS = 3;

    private final Histogram positive = new Histogram(DIGITS);
    private final Histogram negative = new Histogram(DIGITS);
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    /** Adds a value; NaN is left out. */
    public void add(double value) {
        if (!Double.isNaN(value)) {
            (value < 0 ? negative : positive)
                    .recordValue(Math.round(Math.min(Math.abs(value), LARGEST) * STEPS_PER_UNIT));
            min = Math.min(min, value);
            max = Math.max(max, value);
        }
    }

    public long count() {
        return positive.getTotalCount() + negative.getTotalCount();
    }

    /** The smallest value that {@code percent} of all values do not exceed; NaN when there are none. */
    public double at(double percent) {
        long total = count();
        if (total == 0) {
            return Double.NaN;
        }
        long rank = (long) Math.ceil(percent / 100 * total - 1e-9);
        if (rank <= 1 || rank >= total) {
            return rank >= total ? max : min;
        }
        long below = negative.getTotalCount();
        double value = rank > below ? valueOfRank(positive, rank - below) : -valueOfRank(negative, below - rank + 1);
        return Math.max(min, Math.min(max, value));
    }

    /** Visits the values that are not negative. */
    public void forEachBin(BinVisitor visitor) {
        for (HistogramIterationValue bin : positive.recordedValues()) {
            visitor.visit(middle(positive, bin.getValueIteratedTo()), bin.getCountAtValueIteratedTo());
        }
    }

    private static double valueOfRank(Histogram histogram, long rank) {
        return middle(histogram, histogram.getValueAtPercentile(100 * (rank - 0.5) / histogram.getTotalCount()));
    }

    private static double middle(Histogram histogram, long steps) {
        return histogram.medianEquivalentValue(steps) / STEPS_PER_UNIT;
    }
}
