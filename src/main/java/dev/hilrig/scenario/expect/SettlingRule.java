package dev.hilrig.scenario.expect;

import static dev.hilrig.scenario.expect.Judgement.seconds;

import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.time.Interval;
import dev.hilrig.signal.Signal;

/** The condition must start to hold by a deadline, and then keep holding for a time or to the end of the window. */
final class SettlingRule implements Rule {
    /** Times are sums of decimal fractions, so a deadline that is met exactly can seem missed by rounding. */
    private static final double ROUNDING_S = 1e-9;

    private final double withinS;
    private final double holdsForS;
    private final Violations violations;
    private final Violations afterDeadline;
    private final Interval window;
    private final Signal signal;
    private final boolean isMeasured;
    private double lastValue = Double.NaN;
    private double holdingSinceS = Double.NaN;
    private boolean heldLongEnough;

    SettlingRule(Expectation expectation, Interval window) {
        this.window = window;
        signal = expectation.signal();
        isMeasured = expectation.hasMargin();
        afterDeadline = new Violations(expectation);
        withinS = expectation.withinS();
        holdsForS = expectation.holdsForS();
        violations = new Violations(expectation);
    }

    @Override
    public void value(double timeS, double value) {
        if (isOverBefore(timeS)) {
            return;
        }
        lastValue = value;
        if (timeS >= window.startS() + withinS) {
            afterDeadline.holds(timeS, value);
        }
        if (!violations.holds(timeS, value)) {
            holdingSinceS = Double.NaN;
        } else {
            holdingSinceS = Double.isNaN(holdingSinceS) ? timeS : holdingSinceS;
            heldLongEnough = timeS - holdingSinceS >= holdsForS - ROUNDING_S;
        }
    }

    @Override
    public void gap(double fromS, double toS) {
        if (!isOverBefore(fromS)) {
            violations.gap(fromS, toS);
            holdingSinceS = Double.NaN;
        }
    }

    @Override
    public Judgement conclude(double startS, double endS, boolean whole) {
        double tookS = holdingSinceS - startS;
        boolean deadlinePassed = endS >= startS + withinS - ROUNDING_S;
        if (!(tookS <= withinS + ROUNDING_S)) {
            return deadlinePassed ? tooLate(startS, tookS) : endedEarly(endS, "its deadline");
        }
        if (Double.isFinite(holdsForS)) {
            if (!heldLongEnough && endS - holdingSinceS < holdsForS - ROUNDING_S) {
                return endedEarly(endS, "it had held for " + seconds(holdsForS));
            }
        } else if (!whole || !deadlinePassed) {
            return endedEarly(endS, deadlinePassed ? "the end of its window" : "its deadline");
        }
        String story = "held from " + seconds(holdingSinceS) + " (" + seconds(tookS) + " after); " + describeValues();
        return new Judgement(Verdict.PASS, story + afterDeadline.oneSideWarning(), tookS, Double.NaN);
    }

    @Override
    public double doneAtS() {
        return heldLongEnough ? holdingSinceS + holdsForS : Double.POSITIVE_INFINITY;
    }

    @Override
    public double worstAfterDeadline() {
        return Double.isNaN(afterDeadline.worst()) ? lastValue : afterDeadline.worst();
    }

    private String describeValues() {
        String nearness = Double.isNaN(afterDeadline.worst())
                ? "at the end " + signal.format(lastValue)
                : "from the deadline on, worst " + signal.format(afterDeadline.worst());
        return violations.describeWorst() + (isMeasured ? "; " + nearness : "");
    }

    /** What comes after the condition has held for long enough does not count, however sparse the values are. */
    private boolean isOverBefore(double timeS) {
        heldLongEnough |= timeS - holdingSinceS > holdsForS + ROUNDING_S;
        return heldLongEnough;
    }

    private Judgement tooLate(double startS, double tookS) {
        double atS = violations.any() ? violations.lastS() : holdingSinceS;
        String what = violations.any() ? violations.describeLast() : "first value at " + seconds(atS);
        String story = what + " (" + seconds(atS - startS) + " after); " + describeValues();
        return new Judgement(Verdict.FAIL, story, tookS, atS);
    }

    private static Judgement endedEarly(double endS, String before) {
        return Judgement.unjudged("watched only until " + seconds(endS) + ", before " + before);
    }
}
