package dev.hilrig.scenario.expect;

import dev.hilrig.scenario.model.Bounds;
import dev.hilrig.signal.Percentiles;
import dev.hilrig.signal.RunningStatistics;
import java.util.List;

/**
 * A percentile that is always on the right side of its bounds. A histogram's is good to 0.1 %, which would decide by
 * rounding whether 50 Hz is at least 50 Hz, so the values below, inside and above the bounds are also counted exactly.
 */
final class JudgedPercentile {
    private final double percent;
    private final Bounds bounds;
    private final Percentiles all = new Percentiles();
    private final RunningStatistics below = new RunningStatistics();
    private final RunningStatistics inside = new RunningStatistics();
    private final RunningStatistics above = new RunningStatistics();

    JudgedPercentile(double percent, Bounds bounds) {
        this.percent = percent;
        this.bounds = bounds;
    }

    void add(double value) {
        all.add(value);
        (bounds.contain(value) ? inside : value < bounds.low() ? below : above).add(0, value);
    }

    /** NaN without values. */
    double value() {
        long rank = Math.max(1, (long) Math.ceil(percent / 100 * all.count() - 1e-9));
        for (RunningStatistics side : List.of(below, inside, above)) {
            rank -= side.count();
            if (rank <= 0) {
                return Math.max(side.min(), Math.min(side.max(), all.at(percent)));
            }
        }
        return Double.NaN;
    }
}
