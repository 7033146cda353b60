package dev.hilrig.scenario.expect;

import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.result.Verdict;

/** Every value of the window must meet the condition. */
final class ThroughoutRule implements Rule {
    private final Violations lapses;

    ThroughoutRule(Expectation expectation) {
        lapses = new Violations(expectation);
    }

    @Override
    public void value(double timeS, double value) {
        lapses.holds(timeS, value);
    }

    @Override
    public void blank(double fromS, double toS) {
        lapses.blank(fromS, toS);
    }

    @Override
    public Judgement conclude(double startS, double endS, boolean whole) {
        if (lapses.any()) {
            String story = lapses.tellFirst() + ", " + lapses.tellLast() + "; " + lapses.tellWorst();
            return new Judgement(Verdict.FAIL, story, lapses.worst(), lapses.firstS());
        }
        return whole
                ? new Judgement(Verdict.PASS, lapses.tellWorst(), lapses.worst(), Double.NaN)
                : Judgement.unjudged("the run ended at " + Judgement.seconds(endS) + ", before the window did");
    }
}
