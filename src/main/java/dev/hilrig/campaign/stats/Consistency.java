package dev.hilrig.campaign.stats;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.hilrig.signal.DisplayUnit;
import dev.hilrig.signal.RunningStatistics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/**
 * A NEES or NIS per degree of freedom, averaged over runs at each of some instants. For a filter whose uncertainty is
 * right, such an average over n runs is chi-square with n times the degrees of freedom, over that number.
 *
 * @param mean over all runs and all their time
 * @param above how many of the instants lie over their 95 % bounds: the filter claims too much there
 */
public record Consistency(
        String signal, int degreesOfFreedom, double mean, int below, int inside, int above, List<Moment> instants) {
    /** The average at one instant, and its two-sided 95 % bounds. */
    public record Moment(long timeS, long runs, double average, double low, double high) {}

    /** What the instants say of the filter's uncertainty. */
    public enum Reading {
        CONSISTENT,
        CAUTIOUS,
        OVERCONFIDENT;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An honest filter is outside at 5 % of instants, and by chance at more, since they are correlated. */
    public Reading reading() {
        int all = instants.size();
        return 4 * above > all ? Reading.OVERCONFIDENT : 4 * below > all ? Reading.CAUTIOUS : Reading.CONSISTENT;
    }

    @JsonIgnore
    public boolean isNees() {
        return signal.endsWith("_nees");
    }

    /** The bounds of the instant with the most runs, such as "0.787 to 1.24". */
    public String boundsInWords() {
        return instants.stream()
                .max(Comparator.comparingLong(Moment::runs))
                .map(at -> DisplayUnit.digits(at.low()) + " to " + DisplayUnit.digits(at.high()))
                .orElse("");
    }

    /** Accumulates the runs; the instants are few, however many runs there are. */
    static final class ConsistencyTally {
        private final RunningStatistics means = new RunningStatistics();
        private final SortedMap<Long, RunningStatistics> bySecond = new TreeMap<>();
        private int degreesOfFreedom = Integer.MAX_VALUE;

        void add(RunRecord.Samples samples) {
            degreesOfFreedom = Math.min(degreesOfFreedom, samples.degreesOfFreedom());
            means.add(0, samples.mean());
            samples.atS()
                    .forEach((second, value) -> bySecond.computeIfAbsent(second, unused -> new RunningStatistics())
                            .add(0, value));
        }

        Consistency result(String signal) {
            Map<Long, double[]> boundsByRuns = new HashMap<>();
            List<Moment> instants = new ArrayList<>();
            bySecond.forEach((second, values) -> {
                if (2 * values.count() >= means.count()) {
                    double[] bounds = boundsByRuns.computeIfAbsent(values.count(), this::bounds);
                    instants.add(new Moment(second, values.count(), values.mean(), bounds[0], bounds[1]));
                }
            });
            int below = (int)
                    instants.stream().filter(at -> at.average() < at.low()).count();
            int above = (int)
                    instants.stream().filter(at -> at.average() > at.high()).count();
            return new Consistency(
                    signal, degreesOfFreedom, means.mean(), below, instants.size() - below - above, above, instants);
        }

        private double[] bounds(long runs) {
            double total = (double) runs * degreesOfFreedom;
            ChiSquaredDistribution sum = new ChiSquaredDistribution(total);
            return new double[] {
                sum.inverseCumulativeProbability(0.025) / total, sum.inverseCumulativeProbability(0.975) / total
            };
        }
    }
}
