package dev.hilrig.scenario.expect;

import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.result.Verdict;

/**
 * When a vehicle did not report a signal. Anything may have happened meanwhile, so a verdict that rests on such a time is void.
 * What the vehicle was seen to do still counts.
 */
final class Silences {
    private double firstFromS = Double.NaN;
    private double firstToS;
    private double lastFromS = Double.NaN;
    private double lastToS = Double.NaN;

    void add(double fromS, double toS) {
        if (Double.isNaN(firstFromS)) {
            firstFromS = fromS;
            firstToS = toS;
        }
        lastFromS = fromS;
        lastToS = toS;
    }

    /** The judgement of a window that opened at {@code startS}, or no verdict if a silence could have changed it. */
    Judgement qualify(Judgement judgement, Expectation expectation, double startS) {
        boolean settles = !Double.isNaN(expectation.withinS());
        if (judgement.verdict() == Verdict.PASS) {
            double reliesFromS = settles ? startS + judgement.measured() : startS;
            return !expectation.awaitsText() && lastToS > reliesFromS ? unjudged(lastFromS, lastToS) : judgement;
        }
        // A condition that was awaited in vain may have been met unseen.
        boolean mayHaveMissed = settles
                ? firstFromS < startS + expectation.withinS()
                : expectation.awaitsText() && !Double.isNaN(firstFromS);
        return judgement.verdict() == Verdict.FAIL && mayHaveMissed ? unjudged(firstFromS, firstToS) : judgement;
    }

    private static Judgement unjudged(double fromS, double toS) {
        return Judgement.unjudged(
                "the vehicle did not report it from " + Judgement.seconds(fromS) + " to " + Judgement.seconds(toS)
                        + "; judge only the time that has data, or allow the silence with \"max_gap\"");
    }
}
