package dev.hilrig.report.html;

import dev.hilrig.campaign.stats.BaselineResult;
import dev.hilrig.campaign.stats.CampaignSummary;
import dev.hilrig.campaign.stats.FigureChange;
import dev.hilrig.campaign.stats.ScenarioSummary;
import dev.hilrig.config.AtomicFiles;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.signal.DisplayUnit;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;

/** report.html of a campaign: the verdict, the baseline, then the scenarios with the failures first. */
public final class CampaignReport {
    /** Scenarios get plots until these would take more than this, which keeps the page under 5 MB. */
    private static final int PLOT_BUDGET_CHARS = 4_000_000;

    /** Among more scenarios than this, those that passed start closed. */
    private static final int FEW = 3;

    private CampaignReport() {}

    /** Writes the page. {@code plotsOfRun} is asked for the {@link PlotJson} of a scenario's worst run. */
    public static void write(Path file, CampaignSummary summary, LongFunction<byte[]> plotsOfRun) {
        String verdict = summary.verdict().label();
        List<ScenarioSummary> scenarios = summary.scenarios().stream()
                .sorted(Comparator.comparing((ScenarioSummary each) -> each.verdict() != Verdict.FAIL)
                        .thenComparing(each -> each.verdict() == Verdict.PASS))
                .toList();
        Html html = Html.of(
                "<header class=\"{}\"><h1>{}</h1><p class=\"lead\">{}</p>\n",
                Html.styleOf(summary.verdict()),
                verdict,
                summary.inWords());
        scenarios.stream()
                .filter(each -> scenarios.size() > 1 && each.verdict() != Verdict.PASS)
                .forEach(each -> html.add(
                        "<p>{} <a href=\"#{}\">{}</a></p>\n",
                        Html.badge(each.verdict()),
                        ScenarioSection.idOf(each),
                        each.title()));
        html.add("</header>\n");
        BaselineResult baseline = summary.baseline();
        if (baseline != null) {
            addBaseline(html, baseline);
        }
        int budget = PLOT_BUDGET_CHARS;
        for (ScenarioSummary scenario : scenarios) {
            Html plots = budget < 0
                    ? new Html()
                    : PlotSection.of(
                            plotsOfRun.apply(scenario.worstRuns().get(0).run()));
            budget -= plots.toString().length();
            if (budget < 0) {
                plots = Html.of(
                        "<p class=\"note\">Left out to keep this page small. The command above draws them.</p>\n");
            }
            boolean open = scenarios.size() <= FEW || scenario.verdict() != Verdict.PASS;
            html.add("{}", new ScenarioSection(summary, scenario).render(open, plots));
        }
        html.add("<footer>hilrig {}</footer>\n", summary.plan().hilrigVersion());
        AtomicFiles.write(file, Page.report(verdict + ": " + summary.inWords(), html));
    }

    private static void addBaseline(Html html, BaselineResult baseline) {
        html.add("<section><h2>{} Baseline</h2>\n", Html.badge(baseline.verdict()));
        html.add(
                "<p class=\"note\">Against {}. A regression is more than {} % worse, with a corrected p of at most {}.</p>\n",
                baseline.folder(), DisplayUnit.digits(100 * baseline.tolerance()), baseline.significance());
        if (!baseline.regressions().isEmpty()) {
            addChanges(html, baseline.regressions());
        }
        html.list(baseline.notes());
        if (!baseline.changes().isEmpty()) {
            html.add(
                    "<details><summary>All {} comparisons</summary>\n",
                    baseline.changes().size());
            addChanges(html, baseline.changes());
            html.add("</details>");
        }
        html.add("</section>\n");
    }

    private static void addChanges(Html html, List<FigureChange> changes) {
        html.table(
                List.of("Scenario", "Figure", ">Baseline", ">Now", ">Change", ">Runs", ">Corrected p"),
                changes.stream()
                        .map(change -> List.<Object>of(
                                change.scenario(),
                                change.figure(),
                                Html.quantity(change.before(), change.unit()),
                                Html.quantity(change.now(), change.unit()),
                                Html.of(
                                        change.regression() ? "<strong class=\"bad\">{}</strong>" : "{}",
                                        change.sizeInWords()),
                                change.runs() + (change.paired() ? " paired" : " unpaired"),
                                change.chanceInWords()))
                        .toList());
    }
}
