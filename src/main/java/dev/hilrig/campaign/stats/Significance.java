package dev.hilrig.campaign.stats;

import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.distribution.discrete.HypergeometricDistribution;
import org.hipparchus.stat.descriptive.StatisticalSummary;

/** One-sided tests. Each gives the chance of a result at least this bad if nothing had got worse. */
final class Significance {
    private Significance() {}

    /** Student's test that differences have a positive mean. */
    static double paired(StatisticalSummary differences) {
        double n = (double) differences.getN();
        return tail(differences.getMean(), differences.getVariance() / n, n - 1);
    }

    /** Welch's test that the mean has risen. */
    static double unpaired(StatisticalSummary before, StatisticalSummary now) {
        double a = before.getVariance() / (double) before.getN();
        double b = now.getVariance() / (double) now.getN();
        double freedom = (a + b) * (a + b) / (a * a / (double) (before.getN() - 1) + b * b / (double) (now.getN() - 1));
        return tail(now.getMean() - before.getMean(), a + b, freedom);
    }

    /** McNemar's exact test, from the seeds on which the two results disagree. */
    static double pairedShare(int lost, int gained) {
        return lost == 0 ? 1 : new BinomialDistribution(lost + gained, 0.5).cumulativeProbability(gained);
    }

    /** Fisher's exact test that a share has fallen. */
    static double unpairedShare(int goodBefore, int allBefore, int goodNow, int allNow) {
        return Math.min(
                1,
                new HypergeometricDistribution(allBefore + allNow, goodBefore + goodNow, allNow)
                        .cumulativeProbability(goodNow));
    }

    private static double tail(double mean, double variance, double freedom) {
        if (variance == 0 || !(freedom > 0)) {
            return mean > 0 ? 0 : 1;
        }
        return new TDistribution(freedom).cumulativeProbability(-mean / Math.sqrt(variance));
    }
}
