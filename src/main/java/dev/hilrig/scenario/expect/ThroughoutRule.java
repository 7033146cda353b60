package dev.hilrig.scenario.expect;

import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.result.Verdict;

/** Every value of the window must meet the condition. */
final class ThroughoutRule implements Rule {
    private final Violations violations;

    ThroughoutRule(Expectation expectation) {
        violations = new Violations(expectation);
    }

    @Override
    public void value(double timeS, double value) {
        violations.holds(timeS, value);
    }

    @Override
    public void gap(double fromS, double toS) {
        violations.gap(fromS, toS);
    }

    @Override
    public Judgement conclude(double startS, double endS, boolean whole) {
        if (violations.any()) {
            String story =
                    violations.describeFirst() + ", " + violations.describeLast() + "; " + violations.describeWorst();
            return new Judgement(Verdict.FAIL, story, violations.worst(), violations.firstS());
        }
        return whole
                ? new Judgement(
                        Verdict.PASS,
                        violations.describeWorst() + violations.oneSideWarning(),
                        violations.worst(),
                        Double.NaN)
                : Judgement.unjudged("the run ended at " + Judgement.seconds(endS) + ", before the window did");
    }
}
