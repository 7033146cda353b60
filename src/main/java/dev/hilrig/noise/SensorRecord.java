package dev.hilrig.noise;

import dev.hilrig.signal.Percentiles;
import java.util.Arrays;
import java.util.List;

/** The axes of one sensor, and how often its readings came. Readings on both sides of a gap count as neighbours. */
final class SensorRecord {
    private static final double GAP_S = 2;
    /** With less of the time than this, a walk comes out over 12 % too high. */
    private static final double LEAST_COVERED = 0.8;

    final List<AxisRecord> axes;

    private final Moments intervalsS = new Moments();
    private final Percentiles rankedIntervalsS = new Percentiles();
    private long firstUs;
    private long lastUs;
    private long repeats;

    SensorRecord(double... wireSteps) {
        axes = Arrays.stream(wireSteps).mapToObj(AxisRecord::new).toList();
    }

    void add(long timeUs, double... values) {
        double intervalS = (double) (timeUs - lastUs) / 1e6;
        if (count() > 0 && intervalS > 0 && intervalS < GAP_S) {
            intervalsS.add(intervalS);
            rankedIntervalsS.add(intervalS);
        }
        firstUs = count() == 0 ? timeUs : firstUs;
        lastUs = timeUs;
        boolean changed = false;
        for (int axis = 0; axis < values.length; axis++) {
            changed |= axes.get(axis).add(values[axis]);
        }
        repeats += changed ? 0 : 1;
    }

    long count() {
        return axes.get(0).all.count();
    }

    /** Whether there is enough of it to say anything. */
    boolean usable() {
        return intervalsS.count() >= 20;
    }

    double intervalS() {
        return intervalsS.mean();
    }

    /** The interval between readings of which none was dropped. */
    double shortIntervalS() {
        return rankedIntervalsS.at(25);
    }

    /** By the median interval, which dropped readings do not change. */
    double usualRateHz() {
        return 1 / rankedIntervalsS.at(50);
    }

    /** The share of readings that are copies of the last. Rounding makes some too, but on each axis by itself. */
    double copiedShare() {
        double byChance = 1;
        for (AxisRecord axis : axes) {
            byChance *= 1 - (double) axis.changes.count() / (double) count();
        }
        double share = (double) repeats / (double) count();
        return share - byChance > 0.1 * (1 - byChance) ? share : 0;
    }

    /** Whether so much time is cut out that slow changes seem faster than they are. */
    boolean hasLongGaps() {
        return durationS() < LEAST_COVERED * (double) (lastUs - firstUs) / 1e6;
    }

    /** Without the gaps. */
    double durationS() {
        return (double) count() * intervalS();
    }
}
