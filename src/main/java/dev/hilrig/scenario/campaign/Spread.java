package dev.hilrig.scenario.campaign;

import dev.hilrig.signal.Percentiles;
import dev.hilrig.signal.Statistics;

/** How a figure is distributed over runs. The percentiles are good to 0.1 %. */
public record Spread(long runs, double mean, double min, double p05, double median, double p95, double max) {
    /** Gathers one in bounded memory. */
    static final class Tally {
        private final Statistics statistics = new Statistics();
        private final Percentiles percentiles = new Percentiles();

        void add(double value) {
            statistics.add(0, value);
            percentiles.add(value);
        }

        Spread result() {
            return new Spread(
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
