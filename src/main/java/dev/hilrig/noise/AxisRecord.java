package dev.hilrig.noise;

import java.util.Arrays;

/** What is kept of one axis of one sensor. */
final class AxisRecord {
    private static final int MOST_BINS = 256;
    private static final int GROUP = 100;
    /** How far outliers may raise an RMS above what Gaussian noise of the same mean size has. */
    static final double OUTLIER_GAIN = 1.15;

    /** The size of a count in the message that carries it; 0 for floating point. */
    final double wireStep;

    final AllanVariance allan = new AllanVariance();
    final Moments all = new Moments();
    /** The sizes of the changes from one reading to the next, but for those of zero. */
    final Moments changes = new Moments();

    private final Moments groupVariances = new Moments();
    private final double[] binSums = new double[MOST_BINS];
    private final long[] countsAroundZero = new long[5];
    private Moments group = new Moments();
    private long binSamples = 1;
    private double first;
    private double last;
    private double smallestChange = Double.POSITIVE_INFINITY;

    AxisRecord(double wireStep) {
        this.wireStep = wireStep;
    }

    /** Returns whether it differs from the last. */
    boolean add(double value) {
        boolean changed = value != last;
        if (all.count() == 0) {
            first = value;
        } else if (changed) {
            smallestChange = Math.min(smallestChange, Math.abs(value - last));
            changes.add(Math.abs(value - last));
        }
        last = value;
        if (all.count() == MOST_BINS * binSamples) {
            for (int i = 0; i < MOST_BINS; i++) {
                binSums[i] = i < MOST_BINS / 2 ? binSums[2 * i] + binSums[2 * i + 1] : 0;
            }
            binSamples *= 2;
        }
        // Without its first value, a sum of hours of gravity keeps its last digits.
        binSums[(int) (all.count() / binSamples)] += value - first;
        allan.add(value - first);
        all.add(value);
        group.add(value);
        if (group.count() == GROUP) {
            groupVariances.add(group.variance());
            group = new Moments();
        }
        if (Math.abs(value) < 2.4 * wireStep) {
            countsAroundZero[2 + (int) Math.rint(value / wireStep)]++;
        }
        return changed;
    }

    long binSamples() {
        return binSamples;
    }

    /** The whole stream as at most 256 means of equal length. */
    double[] binMeans() {
        return Arrays.stream(binSums, 0, (int) (all.count() / binSamples))
                .map(sum -> sum / (double) binSamples)
                .toArray();
    }

    /** The variance of a sample, without what changes slowly. */
    double shortTermVariance() {
        return groupVariances.count() == 0 ? group.variance() : groupVariances.mean();
    }

    /** Of neighbouring samples. A low-pass filter that is slower than the stream raises it above 0. */
    double correlation() {
        return shortTermVariance() > 0 ? 1 - allan.points().get(0).variance() / shortTermVariance() : 0;
    }

    /** Geary's test: a few large changes raise the RMS of the changes, but hardly their mean size. */
    boolean spikes() {
        return changes.rms() > OUTLIER_GAIN * Math.sqrt(Math.PI / 2) * changes.mean();
    }

    /** Whether the noise is too small to carry the readings evenly across the counts. The least is in counts squared. */
    boolean hiddenByRounding(double leastVariance) {
        double step = Math.max(wireStep, smallestChange);
        return shortTermVariance() < leastVariance * step * step || hasDeadBand();
    }

    /**
     * A sender that cuts off the fraction, as ArduPilot does, makes the count of 0 twice as wide as the others, which
     * shrinks any noise around it. A bell curve through the four neighbours says how often 0 should come.
     */
    private boolean hasDeadBand() {
        double[] logs = Arrays.stream(countsAroundZero)
                .mapToDouble(count -> Math.log((double) count + 0.5))
                .toArray();
        double expected = (4 * (logs[1] + logs[3]) - logs[0] - logs[4]) / 6;
        return (double) countsAroundZero[2] > 0.08 * (double) all.count() && logs[2] - expected > Math.log(1.5);
    }
}
