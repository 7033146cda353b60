package dev.hilrig.scenario.expect;

import dev.hilrig.signal.Signal;

/** Running totals of every signal. The difference of two snapshots tells what went on in a window. */
final class Evidence {
    /** So that one wild value does not drown every later window. */
    private static final double LARGEST = 1e6;

    private final double[] totals = new double[Signal.all().size()];
    private final double[] counts = new double[totals.length];
    private long withFix;
    private long withoutFix;

    void add(Signal signal, double value) {
        if (signal.shape() == Signal.Shape.COUNT) {
            totals[signal.index()] = value;
        } else if (!Double.isNaN(value)) {
            totals[signal.index()] += Math.max(-LARGEST, Math.min(LARGEST, value));
            counts[signal.index()]++;
        }
    }

    void addGpsReport(boolean hasFix) {
        withFix += hasFix ? 1 : 0;
        withoutFix += hasFix ? 0 : 1;
    }

    Evidence snapshot() {
        return since(new Evidence());
    }

    Evidence since(Evidence earlier) {
        Evidence change = new Evidence();
        for (int i = 0; i < totals.length; i++) {
            change.totals[i] = totals[i] - earlier.totals[i];
            change.counts[i] = counts[i] - earlier.counts[i];
        }
        change.withFix = withFix - earlier.withFix;
        change.withoutFix = withoutFix - earlier.withoutFix;
        return change;
    }

    long total(Signal count) {
        return Math.round(totals[count.index()]);
    }

    /** NaN without values. */
    double mean(Signal signal) {
        return totals[signal.index()] / counts[signal.index()];
    }

    long gpsReportsWithFix() {
        return withFix;
    }

    long gpsReportsWithoutFix() {
        return withoutFix;
    }
}
