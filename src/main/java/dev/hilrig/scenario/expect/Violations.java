package dev.hilrig.scenario.expect;

import static dev.hilrig.scenario.expect.Judgement.seconds;

import dev.hilrig.scenario.model.Bounds;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.signal.RunningStatistics;
import dev.hilrig.signal.Signal;

/** Tracks when a condition was first and last broken, and the worst value: the one with the least margin. */
final class Violations {
    private final Expectation expectation;
    private final RunningStatistics values = new RunningStatistics();
    private final Bounds bounds;
    private final Signal signal;
    private double leastMargin = Double.POSITIVE_INFINITY;
    private double worst = Double.NaN;
    private double worstAtS = Double.NaN;
    private double firstS = Double.NaN;
    private double lastS = Double.NaN;
    private String firstWay = "";
    private String lastWay = "";

    Violations(Expectation expectation) {
        this.expectation = expectation;
        bounds = expectation.bounds();
        signal = expectation.signal();
    }

    /** Notes a value, and says whether it holds. */
    boolean holds(double timeS, double value) {
        values.add(timeS, value);
        double margin = bounds.margin(value);
        if (margin < leastMargin || Double.isNaN(worst)) {
            leastMargin = margin;
            worst = value;
            worstAtS = timeS;
        }
        if (bounds.contain(value)) {
            return true;
        }
        note(timeS, timeS, !isNumber() ? signal.format(value) : value > bounds.high() ? "above" : "below");
        return false;
    }

    void gap(double fromS, double toS) {
        note(fromS, toS, "without a value");
    }

    boolean any() {
        return !Double.isNaN(firstS);
    }

    double worst() {
        return worst;
    }

    double firstS() {
        return firstS;
    }

    double lastS() {
        return lastS;
    }

    String describeFirst() {
        return "first " + firstWay + " at " + seconds(firstS);
    }

    String describeLast() {
        return "last " + lastWay + " at " + seconds(lastS);
    }

    /** The worst value, and for a signed signal its whole range. */
    String describeWorst() {
        if (!isNumber()) {
            return "at the end " + signal.format(values.last());
        }
        if (signal.cadence() == Signal.Cadence.COUNT) {
            return signal.format(values.last()) + " counted";
        }
        return "worst " + signal.format(RangeNote.shown(expectation, worst)) + " at " + seconds(worstAtS)
                + RangeNote.range(", ", expectation, values);
    }

    String oneSideWarning() {
        return RangeNote.oneSideWarning(expectation, values.min(), values.max());
    }

    private boolean isNumber() {
        return expectation.hasMargin();
    }

    private void note(double fromS, double toS, String way) {
        if (!any()) {
            firstS = fromS;
            firstWay = way;
        }
        lastS = toS;
        lastWay = way;
    }
}
