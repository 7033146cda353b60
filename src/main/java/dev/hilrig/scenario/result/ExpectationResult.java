package dev.hilrig.scenario.result;

import dev.hilrig.scenario.model.Location;
import org.jspecify.annotations.Nullable;

/**
 * How one expectation came out.
 *
 * @param text the expectation in words
 * @param signal the key of its signal
 * @param story what was seen, and for a failure what may explain it
 * @param measured the worst value or the statistic, in {@code unit}; with {@code within}, the seconds that it took to
 *     settle; NaN when there is none
 * @param limit the bound that {@code measured} is held to, in {@code unit}
 * @param margin how far inside that bound it stayed, in {@code unit}; negative outside
 * @param fromS where its window opened in scenario time; NaN if it never did
 * @param failedAtS the moment to mark on a plot; NaN for a pass
 * @param afterDeadline with {@code within}, how near the value came to its bounds; else null
 */
public record ExpectationResult(
        Location location,
        String text,
        String signal,
        Verdict verdict,
        String story,
        double measured,
        double limit,
        double margin,
        String unit,
        long samples,
        double fromS,
        double toS,
        double failedAtS,
        @Nullable ValueMargin afterDeadline) {

    /** Of something that went wrong at one moment, and has no figure. */
    public static ExpectationResult failure(Location location, String text, String signal, String story, double atS) {
        return new ExpectationResult(
                location,
                text,
                signal,
                Verdict.FAIL,
                story,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                "",
                0,
                0,
                atS,
                atS,
                null);
    }

    /** The same expectation and window, with no verdict for this reason. */
    public ExpectationResult unjudged(String reason) {
        return new ExpectationResult(
                location,
                text,
                signal,
                Verdict.NO_VERDICT,
                reason,
                Double.NaN,
                limit,
                Double.NaN,
                unit,
                samples,
                fromS,
                toS,
                Double.NaN,
                null);
    }

    /** The worst value from the deadline on, with the bound that it is held to and its distance inside that bound. */
    public record ValueMargin(double worst, double limit, double margin, String unit) {}
}
