package dev.hilrig.scenario.expect;

import dev.hilrig.scenario.model.Bounds;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.signal.RunningStatistics;
import dev.hilrig.signal.Signal;

/** Words for a signed signal, whose worst value against one bound can hide a far larger one on the other side. */
final class RangeNote {
    private RangeNote() {}

    /** Such as {@code from -39.5 m at 30.0 s to 0.26 m at 10.1 s}. */
    static String range(Signal signal, RunningStatistics values) {
        return "values from " + signal.format(values.min()) + " at " + Judgement.seconds(values.minAtS()) + " to "
                + signal.format(values.max()) + " at " + Judgement.seconds(values.maxAtS());
    }

    /** A clause to append if a single bound reads like a limit on the size, and the size went beyond it; else empty. */
    static String oneSideWarning(Expectation expectation, double low, double high) {
        Bounds bounds = expectation.bounds();
        double limit = bounds.nearer(0);
        boolean mirrorBroken = limit > 0 ? low < -limit : high > -limit;
        if (expectation.signal().range() == Signal.ValueRange.NOT_NEGATIVE
                || !bounds.isOneSided()
                || !bounds.contain(0)
                || limit == 0
                || !mirrorBroken) {
            return "";
        }
        return "; warning: only one side is bounded, so add \"" + (limit > 0 ? "above: " : "below: ")
                + expectation.signal().format(-limit) + "\" to limit its size";
    }
}
