package dev.hilrig.campaign.stats;

import dev.hilrig.scenario.result.Verdict;
import java.util.Locale;
import org.hipparchus.distribution.continuous.BetaDistribution;

/**
 * How many runs passed. The rate is of those with a verdict, and NaN if there is none.
 *
 * @param low with {@code high}, the exact (Clopper-Pearson) 95 % interval of the rate; NaN for a single run
 */
public record PassRate(long passed, long failed, long noVerdict, double rate, double low, double high) {
    private static final double TAIL = 0.025;

    public static PassRate of(long passed, long failed, long noVerdict) {
        double wins = (double) passed;
        double losses = (double) failed;
        if (passed + failed + noVerdict == 1) {
            return new PassRate(passed, failed, noVerdict, wins / (wins + losses), Double.NaN, Double.NaN);
        }
        return new PassRate(
                passed,
                failed,
                noVerdict,
                wins / (wins + losses),
                passed == 0 ? 0 : new BetaDistribution(wins, losses + 1).inverseCumulativeProbability(TAIL),
                failed == 0 ? 1 : new BetaDistribution(wins + 1, losses).inverseCumulativeProbability(1 - TAIL));
    }

    /** From counts by {@link Verdict#ordinal()}. */
    static PassRate of(long[] counts) {
        return of(counts[Verdict.PASS.ordinal()], counts[Verdict.FAIL.ordinal()], counts[Verdict.NO_VERDICT.ordinal()]);
    }

    public long runs() {
        return passed + failed + noVerdict;
    }

    /** Fails only if the rate is too low even with every unjudged run counted as a pass. */
    Verdict verdict(double minPassRate) {
        double needed = minPassRate * (double) runs() - 1e-9;
        return passed + noVerdict < needed ? Verdict.FAIL : noVerdict > 0 ? Verdict.NO_VERDICT : Verdict.PASS;
    }

    /** Such as "47 of 50 passed (95 % interval 83.4 to 98.8 %)". The interval is rounded outwards. */
    public String inWords() {
        String interval = passed + failed == 0 || runs() == 1
                ? ""
                : String.format(
                        Locale.ROOT,
                        " (95 %% interval %.1f to %.1f %%)",
                        Math.floor(1000 * low) / 10,
                        Math.ceil(1000 * high) / 10);
        return passed + " of " + runs() + " passed" + (noVerdict > 0 ? ", " + noVerdict + " had no verdict" : "")
                + interval;
    }
}
