package dev.hilrig.campaign.limit;

import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.stats.RunRecord;
import dev.hilrig.scenario.result.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of a search, as summary.json holds it.
 *
 * @param largestPassing in SI units, that of the weakest cell; null if a cell has none, or the range descends
 * @param smallestPassing the same for a range that descends
 * @param complete false if it was interrupted
 * @param baseline empty without one
 */
public record LimitSummary(
        @Nullable Double largestPassing,
        @Nullable Double smallestPassing,
        int formatVersion,
        String kind,
        Verdict verdict,
        boolean complete,
        boolean monotonic,
        String inWords,
        SearchRange range,
        int seeds,
        double minPassRate,
        String hilrigVersion,
        List<CellLimit> cells,
        List<LimitBaseline.LimitChange> baseline) {
    static final int FORMAT_VERSION = 1;
    static final String KIND = "limit";

    static LimitSummary of(
            SearchRange range, CampaignPlan plan, List<CellLimit> cells, List<LimitBaseline.LimitChange> comparison) {
        boolean complete = cells.stream().noneMatch(cell -> cell.outcome() == LimitOutcome.INTERRUPTED);
        List<LimitBaseline.LimitChange> changes = complete ? comparison : List.of();
        Verdict verdict = Stream.concat(
                        cells.stream().map(cell -> cell.outcome().verdict()),
                        changes.stream().map(LimitBaseline.LimitChange::verdict))
                .min(Comparator.comparingInt(RunRecord::severity))
                .filter(worst -> complete)
                .orElse(Verdict.NO_VERDICT);
        Trial weakest = cells.stream()
                .map(CellLimit::lastPassing)
                .filter(Objects::nonNull)
                .min(Comparator.comparingDouble(trial -> range.ascends() ? trial.value() : -trial.value()))
                .filter(trial -> complete && cells.stream().allMatch(cell -> cell.lastPassing() != null))
                .orElse(null);
        Double limit = weakest == null ? null : weakest.value();
        boolean monotonic = cells.stream().allMatch(CellLimit::monotonic);
        String words = !complete
                ? "interrupted"
                : cells.size() == 1
                        ? cells.get(0).inWords()
                        : weakest == null
                                ? "not every cell has a limit"
                                : "all " + cells.size() + " cells pass as far as " + weakest.text();
        return new LimitSummary(
                range.ascends() ? limit : null,
                range.ascends() ? null : limit,
                FORMAT_VERSION,
                KIND,
                verdict,
                complete,
                monotonic,
                range.axis() + ": " + words + (monotonic ? "" : "; passing is not monotonic") + inWords(changes),
                range,
                plan.seeds(),
                plan.minPassRate(),
                plan.hilrigVersion(),
                cells,
                changes);
    }

    private static String inWords(List<LimitBaseline.LimitChange> changes) {
        List<Verdict> verdicts =
                changes.stream().map(LimitBaseline.LimitChange::verdict).toList();
        if (verdicts.contains(Verdict.FAIL)) {
            return "; worse than the baseline";
        } else if (verdicts.contains(Verdict.NO_VERDICT)) {
            return "; not all could be compared with the baseline";
        }
        return verdicts.isEmpty() ? "" : "; no regression from the baseline";
    }
}
