package dev.hilrig.scenario.expect;

import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.result.Verdict;

/** Every value of the window must meet the condition. */
final class Throughout implements Rule {
    private final Lapses lapses;

    Throughout(Expectation expectation) {
        lapses = new Lapses(expectation);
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
    public Finding conclude(double startS, double endS, boolean whole) {
        if (lapses.any()) {
            String story = lapses.tellFirst() + ", " + lapses.tellLast() + "; " + lapses.tellWorst();
            return new Finding(Verdict.FAIL, story, lapses.worst(), lapses.firstS());
        }
        return whole
                ? new Finding(Verdict.PASS, lapses.tellWorst(), lapses.worst(), Double.NaN)
                : Finding.unjudged("the run ended at " + Finding.seconds(endS) + ", before the window did");
    }
}
