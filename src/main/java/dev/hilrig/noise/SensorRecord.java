package dev.hilrig.noise;

import dev.hilrig.signal.Percentiles;
import java.util.Arrays;
import java.util.List;

/** The axes of one sensor, and how often its readings came. Readings on both sides of a gap count as neighbours. */
final class SensorRecord {
    private static final double GAP_S = 2;

    final List<AxisRecord> axes;

    private final Moments intervalsS = new Moments();
    private final Percentiles rankedIntervalsS = new Percentiles();
    private long lastUs;

    SensorRecord(double... wireSteps) {
        axes = Arrays.stream(wireSteps).mapToObj(AxisRecord::new).toList();
    }

    void add(long timeUs, double... values) {
        double intervalS = (double) (timeUs - lastUs) / 1e6;
        if (count() > 0 && intervalS > 0 && intervalS < GAP_S) {
            intervalsS.add(intervalS);
            rankedIntervalsS.add(intervalS);
        }
        lastUs = timeUs;
        for (int axis = 0; axis < values.length; axis++) {
            axes.get(axis).add(values[axis]);
        }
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

    double durationS() {
        return (double) count() * intervalS();
    }
}
