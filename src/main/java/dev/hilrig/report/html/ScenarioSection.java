package dev.hilrig.report.html;

import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.stats.CampaignSummary;
import dev.hilrig.campaign.stats.Consistency;
import dev.hilrig.campaign.stats.Distribution;
import dev.hilrig.campaign.stats.Metric;
import dev.hilrig.campaign.stats.RunRecord;
import dev.hilrig.campaign.stats.ScenarioSummary;
import dev.hilrig.config.Json;
import dev.hilrig.scenario.result.AutopilotWarning;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.signal.DisplayUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** One scenario in a campaign's report. */
final class ScenarioSection {
    private final Html html = new Html();
    private final CampaignSummary summary;
    private final ScenarioSummary scenario;
    private final ScenarioSummary.WorstRun worst;
    private final boolean manyRuns;

    ScenarioSection(CampaignSummary summary, ScenarioSummary scenario) {
        this.summary = summary;
        this.scenario = scenario;
        worst = scenario.worstRuns().get(0);
        manyRuns = scenario.passRate().runs() > 1;
    }

    static String idOf(ScenarioSummary scenario) {
        return "run-" + scenario.worstRuns().get(0).run();
    }

    Html render(boolean open, Html plots) {
        CampaignPlan.PlannedScenario plan = summary.planOf(scenario);
        html.add(
                "<details class=\"scenario\" id=\"{}\"{}><summary>{}<h2>{}</h2><span class=\"note\">{}</span>{}</summary>\n",
                idOf(scenario),
                open ? " open" : "",
                Html.badge(scenario.verdict()),
                scenario.title(),
                manyRuns || scenario.identicalSeeds() > 0
                        ? scenario.passesInWords()
                        : "seed " + worst.seed() + ", " + Html.quantity(scenario.durationS(), "s"),
                usage());
        html.add("<p class=\"note\">{} · {}", plan.file(), plan.source());
        scenario.firmware().forEach(firmware -> html.add(" · {}", firmware.inWords()));
        html.add(" · {}</p>\n", plan.filter());
        if (scenario.invalidRuns() > 0) {
            html.add(
                    "<p class=\"problem\">{}{}</p>\n",
                    manyRuns ? scenario.invalidRuns() + " of the runs had no verdict. The first: " : "No verdict: ",
                    scenario.problem());
        }
        html.add("<ul class=\"expectations\">\n");
        scenario.expectations().forEach(this::addExpectation);
        html.add("</ul>\n");
        if (manyRuns) {
            addDistributions();
            addConsistency();
            addWorstRuns();
            html.add("<h3>The worst run: seed {}</h3>\n", worst.seed());
        } else {
            html.add("<p>{}</p>\n", again(worst));
        }
        if (!scenario.faults().isEmpty()) {
            html.table(
                    List.of("Fault", "Kind and size", ">From", ">To", ">Samples touched"),
                    scenario.faults().stream().map(ScenarioSection::faultRow).toList());
        }
        if (!scenario.warnings().isEmpty()) {
            html.add("<h3>The autopilot's warnings</h3>\n")
                    .list(scenario.warnings().stream()
                            .map(AutopilotWarning::inWords)
                            .toList());
        }
        return html.add("{}</details>\n", plots);
    }

    /** A small bar for each expectation, so that a closed scenario still shows how near its limits it came. */
    private Html usage() {
        Html usage = Html.of("<span class=\"usage\">");
        for (ScenarioSummary.ExpectationSummary each : scenario.expectations()) {
            usage.add(
                    "<span class=\"{}\" title=\"{}: {}\"><i style=\"height:{}%\"></i></span>",
                    Html.styleOf(each.verdict()),
                    each.worst().text(),
                    each.worst().story(),
                    percentUsed(each.worst()));
        }
        return usage.add("</span>");
    }

    /** How much of the way to its limit an expectation went. */
    private static long percentUsed(ExpectationResult result) {
        double used = 1 - result.margin() / Math.max(Math.abs(result.limit()), Math.abs(result.measured()));
        return Double.isFinite(used) ? Math.round(100 * Math.max(0, Math.min(1, used))) : 100;
    }

    private void addExpectation(ScenarioSummary.ExpectationSummary expectation) {
        ExpectationResult result = expectation.worst();
        html.add(
                "<li class=\"{}\">{}<div><strong>{}</strong> <span class=\"note\">{}</span>",
                Html.styleOf(expectation.verdict()),
                Html.badge(expectation.verdict()),
                result.text(),
                result.location().brief());
        if (manyRuns) {
            html.add(
                    "<p>{}</p><p>Worst, seed {}: {}</p>",
                    expectation.passRate().inWords(),
                    expectation.worstSeed(),
                    result.story());
        } else {
            html.add("<p>{}</p>", result.story());
        }
        html.add("</div><div class=\"margin\">");
        if (!Double.isNaN(result.margin())) {
            html.add(
                    "<strong>{}</strong><span class=\"bar\"><span style=\"width:{}%\"></span></span><span class=\"note\">{}, limit {}</span>",
                    result.margin() < 0
                            ? "missed by " + Html.quantity(-result.margin(), result.unit())
                            : "margin " + Html.quantity(result.margin(), result.unit()),
                    percentUsed(result),
                    Html.quantity(result.measured(), result.unit()),
                    Html.quantity(result.limit(), result.unit()));
        }
        ExpectationResult.ValueMargin value = result.afterDeadline();
        if (value != null) {
            html.add(
                    "<span class=\"note\">after the deadline {}, limit {}</span>",
                    Html.quantity(value.worst(), value.unit()),
                    Html.quantity(value.limit(), value.unit()));
        }
        html.add("</div></li>\n");
    }

    private void addDistributions() {
        List<List<Object>> rows = new ArrayList<>();
        for (Metric metric : Metric.ALL) {
            Distribution spread = scenario.metrics().get(metric.key());
            if (spread != null) {
                List<Object> row = new ArrayList<>(List.of(metric.label()));
                DoubleStream.of(spread.min(), spread.median(), spread.p95(), spread.max())
                        .forEach(value -> row.add(Html.quantity(value, metric.unit())));
                row.add(strip(spread));
                rows.add(row);
            }
        }
        if (!rows.isEmpty()) {
            html.add("<h3>Distributions over seeds</h3>\n");
            html.table(
                    List.of(
                            "Figure of a run",
                            ">Best",
                            ">Median",
                            ">95 %",
                            ">Worst",
                            "From 0 to the worst; box 5 to 95 %"),
                    rows);
        }
    }

    private static Html strip(Distribution spread) {
        Object[] at = DoubleStream.of(spread.min(), spread.p05(), spread.p95() - spread.p05(), spread.median())
                .mapToObj(value -> Math.round(1000 * value / spread.max()) / 10.0)
                .toArray();
        return Html.of(
                "<span class=\"strip\"><i style=\"left:{}%\"></i><b style=\"left:{}%;width:{}%\"></b><u style=\"left:{}%\"></u></span>",
                at);
    }

    private void addConsistency() {
        List<Consistency> all = scenario.consistency();
        if (all.isEmpty()) {
            return;
        }
        html.add(
                "<h3>Average NEES and NIS</h3>\n<p class=\"note\">Per degree of freedom, averaged over seeds at each instant. An honest filter stays near 1, inside the 95 % chi-square bounds. NIS includes the measurements that a gate refused.</p>\n");
        html.table(
                List.of("Signal", ">Mean", ">Bounds", ">Instants below", ">Inside", ">Above", "Reading"),
                all.stream()
                        .map(each -> List.<Object>of(
                                each.signal(),
                                DisplayUnit.digits(each.mean()),
                                each.boundsInWords(),
                                each.below(),
                                each.inside(),
                                each.above(),
                                each.reading().word()))
                        .toList());
        html.add(
                "<div class=\"charts\" data-consistency=\"{}\"></div>\n",
                Json.MAPPER
                        .valueToTree(all.stream().filter(Consistency::isNees).toList())
                        .toString());
    }

    private void addWorstRuns() {
        html.add("<h3>Worst seeds</h3>\n<ul class=\"expectations\">");
        for (ScenarioSummary.WorstRun run : scenario.worstRuns()) {
            html.add(
                    "<li>{}<div><strong>Seed {}</strong><p>{}</p>{}</div></li>\n",
                    Html.badge(run.verdict()),
                    run.seed(),
                    run.why(),
                    again(run));
        }
        html.add("</ul>\n");
    }

    private Html again(ScenarioSummary.WorstRun run) {
        Html again = run.reproduce().isEmpty() ? new Html() : Html.of("<code>{}</code>", run.reproduce());
        Stream.of(summary.tlogs(), summary.signals())
                .map(names -> names.get(run.run()))
                .filter(Objects::nonNull)
                .forEach(name -> again.add(" <a href=\"./{}\">{}</a>", name, name));
        return again;
    }

    private static List<Object> faultRow(RunRecord.FaultRecord fault) {
        return List.of(
                fault.name(),
                fault.description(),
                Html.quantity(fault.fromS(), "s"),
                Html.quantity(fault.toS(), "s"),
                fault.touched());
    }
}
