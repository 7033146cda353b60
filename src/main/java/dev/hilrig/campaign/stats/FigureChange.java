package dev.hilrig.campaign.stats;

import dev.hilrig.signal.DisplayUnit;
import java.util.Locale;

/**
 * One figure of one scenario, now and in the baseline.
 *
 * @param runs the pairs, or if unpaired the runs on the smaller side
 * @param before with {@code now}: geometric means, or percentages of runs
 * @param floor values under this count as this in {@code worseBy} and in the test, but not in {@code before} and {@code now}
 * @param worseBy as a share of the baseline's figure, or for a percentage as a share of all runs; negative if better
 * @param p the one-sided chance of at least this much worsening if nothing had changed
 * @param adjustedP that chance, corrected for the number of comparisons
 */
public record FigureChange(
        String scenario,
        String figure,
        String unit,
        boolean paired,
        long runs,
        double before,
        double now,
        double floor,
        double worseBy,
        double p,
        double adjustedP,
        boolean regression) {
    static final String PERCENT = "%";

    FigureChange judged(double newAdjustedP, boolean isRegression) {
        return new FigureChange(
                scenario, figure, unit, paired, runs, before, now, floor, worseBy, p, newAdjustedP, isRegression);
    }

    /** Such as "21.3 % worse". */
    public String sizeInWords() {
        double percent = Math.abs(100 * worseBy);
        return percent < 0.05
                ? "the same"
                : String.format(
                        Locale.ROOT,
                        "%.1f %s %s",
                        percent,
                        unit.equals(PERCENT) ? "points" : "%",
                        worseBy > 0 ? "worse" : "better");
    }

    public String chanceInWords() {
        return adjustedP < 1e-4 ? "< 0.0001" : String.format(Locale.ROOT, "%.4f", adjustedP);
    }

    /** The whole story in a line, without the scenario. */
    public String inWords() {
        return String.format(
                Locale.ROOT,
                "%s from %s to %s: %s (%d %s runs, corrected p %s)",
                figure,
                DisplayUnit.digits(before),
                (DisplayUnit.digits(now) + " " + unit).strip(),
                sizeInWords()
                        + (before < floor
                                ? " than " + (DisplayUnit.digits(floor) + " " + unit).strip()
                                        + ", under which figures count as equal"
                                : ""),
                runs,
                paired ? "paired" : "unpaired",
                chanceInWords());
    }
}
