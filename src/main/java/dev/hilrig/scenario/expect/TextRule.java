package dev.hilrig.scenario.expect;

import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.signal.TextMatches;

/** The vehicle must say something in the window, perhaps by a deadline, or must not say it. */
final class TextRule implements Rule {
    private static final double ROUNDING_S = 1e-9;

    private final Expectation expectation;
    private double saidS = Double.POSITIVE_INFINITY;
    private String text = "";
    private double gapFromS = Double.NaN;

    TextRule(Expectation expectation) {
        this.expectation = expectation;
    }

    @Override
    public void value(double timeS, double value) {
        if (value != TextMatches.NOTHING && timeS < saidS) {
            saidS = timeS;
            text = expectation.signal().format(value);
        }
    }

    @Override
    public void gap(double fromS, double toS) {
        gapFromS = Double.isNaN(gapFromS) ? fromS : gapFromS;
    }

    @Override
    public double doneAtS() {
        return expectation.awaitsText() ? saidS : Double.POSITIVE_INFINITY;
    }

    @Override
    public Judgement conclude(double startS, double endS, boolean whole) {
        boolean hasDeadline = !Double.isNaN(expectation.withinS());
        if (Double.isFinite(saidS)) {
            double tookS = saidS - startS;
            String story = "said \"" + text + "\" at " + Judgement.seconds(saidS)
                    + (hasDeadline ? " (" + Judgement.seconds(tookS) + " after)" : "");
            return expectation.awaitsText() && !(tookS > expectation.withinS())
                    ? new Judgement(Verdict.PASS, story, tookS, Double.NaN)
                    : new Judgement(Verdict.FAIL, story, tookS, saidS);
        } else if (!Double.isNaN(gapFromS)) {
            return Judgement.unjudged(
                    "the vehicle was not heard for longer than \"max_gap\" from " + Judgement.seconds(gapFromS));
        } else if (hasDeadline && endS < startS + expectation.withinS() - ROUNDING_S) {
            return Judgement.unjudged("watched only until " + Judgement.seconds(endS) + ", before its deadline");
        } else if (!hasDeadline && !whole) {
            return Judgement.unjudged("the run ended at " + Judgement.seconds(endS) + ", before the window did");
        }
        String story = "no such text from " + Judgement.seconds(startS) + " to " + Judgement.seconds(endS);
        return expectation.awaitsText()
                ? new Judgement(
                        Verdict.FAIL,
                        story,
                        Double.NaN,
                        hasDeadline ? Math.min(endS, startS + expectation.withinS()) : endS)
                : new Judgement(Verdict.PASS, story, Double.NaN, Double.NaN);
    }
}
