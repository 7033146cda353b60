package dev.hilrig.campaign.limit;

import dev.hilrig.scenario.result.Verdict;

/**
 * One cell at one value, over all its seeds.
 *
 * @param value in SI units
 * @param text the value as the scenario was given it
 * @param runs 0 if the scenario cannot take the value
 * @param margin the thinnest, as a share of its bound, once the failures that the pass rate allows are left out; NaN without a
 *     verdict, and infinite if there is nothing to measure
 * @param why what went wrong in the run that decided the verdict, or came closest to
 * @param reproduce the command for that run
 * @param tlog the recording of that run, if it cannot be repeated and did not pass; else empty
 */
public record Trial(
        double value,
        String text,
        Verdict verdict,
        long passed,
        long runs,
        double margin,
        String why,
        String reproduce,
        String tlog) {
    static Trial refused(SearchRange range, double value, String why) {
        return new Trial(range.toSi(value), range.text(value), Verdict.NO_VERDICT, 0, 0, Double.NaN, why, "", "");
    }
}
