package dev.hilrig.report.campaign;

import dev.hilrig.campaign.stats.BaselineResult;
import dev.hilrig.campaign.stats.CampaignSummary;
import dev.hilrig.campaign.stats.Consistency;
import dev.hilrig.campaign.stats.Distribution;
import dev.hilrig.campaign.stats.Metric;
import dev.hilrig.campaign.stats.ScenarioSummary;
import dev.hilrig.config.SafeText;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.VerdictLines;
import dev.hilrig.signal.DisplayUnit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A campaign as the terminal shows it. */
public final class SummaryLines {

    private SummaryLines() {}

    /** One scenario over its seeds. */
    public static List<String> of(ScenarioSummary scenario) {
        List<String> lines = new ArrayList<>(List.of(scenario.title() + ": " + scenario.passesInWords()));
        scenario.faults().forEach(fault -> lines.add("fault " + fault.name() + " (" + fault.description() + ")"));
        lines.addAll(VerdictLines.of(scenario.warnings()));
        if (scenario.invalidRuns() > 0) {
            lines.add("NO VERDICT  " + scenario.problem());
        }
        for (ScenarioSummary.ExpectationSummary expectation : scenario.expectations()) {
            ExpectationResult worst = expectation.worst();
            lines.add(expectation.verdict().label() + "  " + worst.location().brief() + "  " + worst.text() + ": "
                    + expectation.passRate().passed() + " of "
                    + expectation.passRate().runs());
            if (expectation.passRate().passed() < expectation.passRate().runs()) {
                lines.add(VerdictLines.INDENT + "seed " + expectation.worstSeed() + ": " + worst.story());
            }
        }
        for (Metric metric : Metric.ALL) {
            Distribution spread = scenario.metrics().get(metric.key());
            if (spread != null && scenario.identicalSeeds() == 0 && metric.kind() != Metric.Aggregate.MEAN) {
                lines.add(String.format(
                        Locale.ROOT,
                        "%s%-31s median %s, 95 %% under %s, worst %s %s",
                        VerdictLines.INDENT,
                        metric.label(),
                        DisplayUnit.digits(spread.median()),
                        DisplayUnit.digits(spread.p95()),
                        DisplayUnit.digits(spread.max()),
                        metric.unit()));
            }
        }
        scenario.consistency().stream()
                .filter(each -> each.isNees() || each.reading() == Consistency.Reading.OVERCONFIDENT)
                .forEach(each -> lines.add(lineOf(each)));
        for (ScenarioSummary.WorstRun run : scenario.worstRuns()) {
            if (run.verdict() != Verdict.PASS || run.equals(scenario.worstRuns().get(0))) {
                lines.add((run.verdict() == Verdict.PASS ? "worst " : "again ") + run.reproduce());
            }
        }
        return lines.stream().map(SafeText::forTerminal).toList();
    }

    /** The comparison with the baseline, where the files are, and last the verdict. */
    public static List<String> ending(CampaignSummary summary, Path folder) {
        List<String> lines = new ArrayList<>();
        BaselineResult baseline = summary.baseline();
        if (baseline != null) {
            baseline.notes().forEach(note -> lines.add("note  " + note));
            baseline.regressions()
                    .forEach(change -> lines.add("REGRESSION  " + change.scenario() + ": " + change.inWords()));
        }
        lines.addAll(KeptFileLines.of(summary, folder));
        lines.add("report " + folder.resolve("report.html"));
        lines.add(summary.verdict().label() + "  " + summary.inWords());
        return lines.stream().map(SafeText::forTerminal).toList();
    }

    private static String lineOf(Consistency each) {
        return String.format(
                Locale.ROOT,
                "%s%-31s mean %s, within %s at %d of %d instants: %s",
                VerdictLines.INDENT,
                each.signal(),
                DisplayUnit.digits(each.mean()),
                each.boundsInWords(),
                each.inside(),
                each.instants().size(),
                each.reading().word());
    }
}
