package dev.hilrig.campaign.stats;

import dev.hilrig.signal.Percentiles;
import dev.hilrig.signal.RunningStatistics;

/** How a figure is distributed over runs. The percentiles are good to 0.1 %. */
public record Distribution(long runs, double mean, double min, double p05, double median, double p95, double max) {
    /** Accumulates the values in bounded memory. */
    static final class DistributionTally {
        private final RunningStatistics statistics = new RunningStatistics();
        private final Percentiles percentiles = new Percentiles();

        void add(double value) {
            statistics.add(0, value);
            percentiles.add(value);
        }

        Distribution result() {
            return new Distribution(
                    statistics.count(),
                    statistics.mean(),
                    statistics.min(),
                    percentiles.at(5),
                    percentiles.at(50),
                    percentiles.at(95),
                    statistics.max());
        }
    }
}
