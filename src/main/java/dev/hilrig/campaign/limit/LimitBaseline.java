package dev.hilrig.campaign.limit;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.store.Baseline;
import dev.hilrig.campaign.store.ResultFolder;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Json;
import dev.hilrig.config.StoredRecords;
import dev.hilrig.scenario.result.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** An earlier search, whose limits may not get worse. */
public final class LimitBaseline {
    /** How one cell's limit compares with the earlier one. */
    public record LimitChange(String title, Verdict verdict, String inWords) {}

    private final Path file;
    private final LimitSummary before;
    private final double tolerance;

    /** Takes the folder, or its summary.json. Refuses one that is damaged, or that writing to {@code out} would destroy. */
    public LimitBaseline(Path path, double tolerance, Path out) {
        file = Files.isDirectory(path) ? path.resolve(ResultFolder.SUMMARY) : path;
        before = read(file);
        // The same limit, searched for in another range, may come out lower by this much.
        this.tolerance = Math.max(tolerance, SearchRange.RESOLUTION);
        Baseline.checkKept(file, out.resolve(ResultFolder.SUMMARY));
    }

    /** Refuses a search that measures something else. A limit falls as seeds are added, so they must agree too. */
    void checkComparable(SearchRange range, CampaignPlan plan) {
        if (!range.axis().equals(before.range().axis())
                || !range.measuresAs(before.range())
                || range.ascends() != before.range().ascends()) {
            throw new InputException(
                    file + ": the baseline varies " + before.range().axis() + " from "
                            + before.range().text(before.range().from()) + " to "
                            + before.range().text(before.range().to())
                            + "; vary the same thing, in the same kind of unit and the same direction");
        } else if (plan.seeds() != before.seeds() || plan.minPassRate() != before.minPassRate()) {
            throw new InputException(file + ": a limit depends on its seeds, and the baseline had --seeds "
                    + before.seeds() + " --min-pass-rate " + (float) (100 * before.minPassRate()));
        }
    }

    /** A cell of the baseline that was not searched is no longer held, which is right only if {@code --only} left it out. */
    List<LimitChange> compare(List<CellLimit> cells, boolean wholeMatrix) {
        Stream<LimitChange> lost = before.cells().stream()
                .map(CellLimit::title)
                .filter(title -> wholeMatrix
                        && cells.stream().noneMatch(cell -> cell.title().equals(title)))
                .map(title -> new LimitChange(title, Verdict.NO_VERDICT, "in the baseline, but not searched now"));
        return Stream.concat(cells.stream().map(this::compare), lost).toList();
    }

    private LimitChange compare(CellLimit cell) {
        Trial earlier = before.cells().stream()
                .filter(each -> each.title().equals(cell.title()))
                .findFirst()
                .map(CellLimit::lastPassing)
                .orElse(null);
        if (earlier == null) {
            return new LimitChange(cell.title(), Verdict.NO_VERDICT, "the baseline has no limit for it");
        }
        double harder = before.range().ascends() ? 1 : -1;
        double needed = harder * earlier.value() - tolerance * Math.abs(earlier.value());
        Trial passing = cell.lastPassing();
        Trial failing = cell.firstFailing();
        String words = "the baseline passed at " + earlier.text() + ", and this search says: " + cell.inWords();
        if (passing != null && harder * passing.value() >= needed) {
            return new LimitChange(cell.title(), Verdict.PASS, words);
        }
        // Only a failure shows a regression. A range that ends too soon does not, and neither does a value without a
        // verdict.
        boolean shown = cell.outcome() == LimitOutcome.FOUND || (failing != null && harder * failing.value() <= needed);
        return new LimitChange(cell.title(), shown ? Verdict.FAIL : Verdict.NO_VERDICT, words);
    }

    private static LimitSummary read(Path file) {
        JsonNode tree = Json.read(file);
        if (!tree.path("kind").asText().equals(LimitSummary.KIND)) {
            throw new InputException(file + ": not the summary of hilrig limit");
        } else if (tree.path("format_version").asInt() != LimitSummary.FORMAT_VERSION) {
            throw new InputException(
                    file + ": has format version " + tree.path("format_version").asInt()
                            + ", and this hilrig reads version " + LimitSummary.FORMAT_VERSION);
        }
        String changed = file + ": a part of it is missing or has been changed";
        try {
            LimitSummary summary = Json.MAPPER.treeToValue(tree, LimitSummary.class);
            boolean hasValues = tree.findValues("last_passing").stream()
                    .allMatch(trial -> trial.isNull() || trial.path("value").isNumber());
            if (!StoredRecords.isWhole(summary) || !hasValues) {
                throw new InputException(changed);
            } else if (!summary.complete()) {
                throw new InputException(file + ": its search was interrupted; run it again");
            }
            return summary;
        } catch (JsonProcessingException e) {
            throw new InputException(changed, e);
        }
    }
}
