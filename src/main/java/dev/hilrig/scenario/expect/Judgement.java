package dev.hilrig.scenario.expect;

import dev.hilrig.scenario.result.Verdict;
import java.util.Locale;

/**
 * What a rule makes of a window.
 *
 * @param measured in SI units; with {@code within}, the seconds that it took to settle
 * @param atS the moment that matters most; NaN if there is none
 */
record Judgement(Verdict verdict, String story, double measured, double atS) {
    static Judgement unjudged(String story) {
        return new Judgement(Verdict.NO_VERDICT, story, Double.NaN, Double.NaN);
    }

    /** Such as {@code 88.2 s}. */
    static String seconds(double timeS) {
        return String.format(Locale.ROOT, "%.1f s", timeS);
    }
}
