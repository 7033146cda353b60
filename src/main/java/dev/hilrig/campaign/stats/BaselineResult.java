package dev.hilrig.campaign.stats;

import dev.hilrig.scenario.result.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How a campaign compares with an earlier one.
 *
 * @param tolerance how much worse a figure may get before it matters, as a share
 * @param notes what could not be compared, has changed since, or looks worse without being significant
 */
public record BaselineResult(
        String folder,
        Verdict verdict,
        double tolerance,
        double significance,
        List<FigureChange> changes,
        List<String> notes) {
    /** The chance that a campaign with no real worsening has any significant change at all. */
    public static final double SIGNIFICANCE = 0.025;

    /** How far a share of runs, such as the pass rate, may fall before it matters. */
    private static final double RATE_TOLERANCE = 0.05;

    /** Corrects by Holm's method, which holds however the figures depend on each other. */
    public static BaselineResult of(String folder, double tolerance, List<FigureChange> raw, List<String> notes) {
        List<FigureChange> changes = new ArrayList<>(raw);
        List<Integer> byChance = IntStream.range(0, raw.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> raw.get(i).p()))
                .toList();
        double adjustedP = 0;
        for (int rank = 0; rank < raw.size(); rank++) {
            FigureChange change = raw.get(byChance.get(rank));
            adjustedP = Math.max(adjustedP, Math.min(1, (raw.size() - rank) * change.p()));
            changes.set(
                    byChance.get(rank),
                    change.judged(adjustedP, matters(change, tolerance) && adjustedP <= SIGNIFICANCE));
        }
        Verdict verdict = changes.isEmpty()
                ? Verdict.NO_VERDICT
                : changes.stream().anyMatch(FigureChange::regression) ? Verdict.FAIL : Verdict.PASS;
        List<String> allNotes = new ArrayList<>(notes);
        changes.stream()
                .filter(change -> !change.regression() && matters(change, tolerance))
                .collect(Collectors.groupingBy(
                        FigureChange::scenario,
                        LinkedHashMap::new,
                        Collectors.mapping(
                                change -> change.figure() + " " + change.sizeInWords(), Collectors.joining(", "))))
                .forEach((scenario, figures) ->
                        allNotes.add(scenario + ": " + figures + "; this may be chance, and more seeds would tell"));
        return new BaselineResult(folder, verdict, tolerance, SIGNIFICANCE, changes, allNotes);
    }

    private static boolean matters(FigureChange change, double tolerance) {
        return change.worseBy() > (change.unit().equals(FigureChange.PERCENT) ? RATE_TOLERANCE : tolerance);
    }

    public List<FigureChange> regressions() {
        return changes.stream().filter(FigureChange::regression).toList();
    }

    public String inWords() {
        int count = regressions().size();
        return changes.isEmpty()
                ? "nothing could be compared with the baseline"
                : (count == 0 ? "no regression" : count == 1 ? "1 regression" : count + " regressions") + " in "
                        + changes.size() + " comparisons with the baseline";
    }
}
