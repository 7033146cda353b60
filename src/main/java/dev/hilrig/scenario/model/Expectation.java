package dev.hilrig.scenario.model;

import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalOrigin;
import dev.hilrig.signal.Signals;

/**
 * One condition on one signal. A count is counted from the start of the window.
 *
 * @param text the condition in words
 * @param waitsForStartUp whether the window was given no start, and so opens with the signal's first value
 * @param withinS by when the condition must start to hold; NaN if it must hold throughout
 * @param holdsForS for how long it must then hold; infinite for the rest of the window
 * @param maxGapS a longer time without a value counts as not holding
 * @param forgivesUnknown whether a moment at which the estimate had no value is only a gap, and not at once a lapse
 */
public record Expectation(
        Location location,
        String text,
        Signal signal,
        Statistic statistic,
        Bounds bounds,
        Window window,
        boolean waitsForStartUp,
        double withinS,
        double holdsForS,
        double maxGapS,
        boolean forgivesUnknown) {
    /** Long enough for a reference that comes once a second. */
    public static final double USUAL_MAX_GAP_S = 1.5;

    /** Whether this says that the vehicle will or may crash. */
    public boolean allowsCrash() {
        return signal == Signals.CRASHED && bounds.contain(1);
    }

    /** Whether this is a {@code says}, which one text is enough to meet. */
    public boolean awaitsText() {
        return signal.origin() instanceof SignalOrigin.FromTexts && bounds.excluding();
    }

    /** Whether a value can be nearer to or farther from meeting it. A word, or a number that must be equal, cannot. */
    public boolean hasMargin() {
        return signal.type() == Signal.ValueType.NUMBER && !bounds.isEquality();
    }
}
