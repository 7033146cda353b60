package dev.hilrig.scenario.expect;

import dev.hilrig.scenario.model.Bounds;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.signal.RunningStatistics;
import dev.hilrig.signal.Signal;

/** Words for a signed signal, whose worst value against one bound can hide a far larger one on the other side. */
final class RangeNote {
    private RangeNote() {}

    /** Such as {@code values from -39.5 m at 30.0 s to 0.26 m at 10.1 s}, after {@code separator}; empty if there is no range to show. */
    static String range(String separator, Expectation expectation, RunningStatistics values) {
        Signal signal = expectation.signal();
        String least = signal.format(shown(expectation, values.min()));
        String most = signal.format(shown(expectation, values.max()));
        return signal.range() == Signal.ValueRange.NOT_NEGATIVE || least.equals(most)
                ? ""
                : separator + "values from " + least + " at " + Judgement.seconds(values.minAtS()) + " to " + most
                        + " at " + Judgement.seconds(values.maxAtS());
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

    /** A direction is judged in its bounds' own turn, which may run past 360 deg, but is shown as a compass would. */
    static double shown(Expectation expectation, double value) {
        boolean isDirection = expectation.signal().range() == Signal.ValueRange.WRAPPING
                && !expectation.statistic().ignoresOffset();
        return isDirection && value >= 2 * Math.PI ? value % (2 * Math.PI) : value;
    }
}
