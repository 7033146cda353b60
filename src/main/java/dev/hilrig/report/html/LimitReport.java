package dev.hilrig.report.html;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hilrig.campaign.limit.CellLimit;
import dev.hilrig.campaign.limit.LimitSummary;
import dev.hilrig.campaign.limit.SearchRange;
import dev.hilrig.campaign.limit.Trial;
import dev.hilrig.config.AtomicFiles;
import dev.hilrig.config.Json;
import java.nio.file.Path;
import java.util.List;

/** report.html of a search for a limit: the figure, the margin against the value, then each cell's trials. */
public final class LimitReport {
    private LimitReport() {}

    public static void write(Path file, LimitSummary summary) {
        SearchRange range = summary.range();
        Html html = Html.of(
                "<header class=\"{}\"><h1>{}</h1><p class=\"lead\">{}</p>\n",
                Html.styleOf(summary.verdict()),
                summary.verdict().label(),
                summary.inWords());
        html.add(
                "<p class=\"note\">Searched from {} to {}, on {}.</p></header>\n",
                range.text(range.from()),
                range.text(range.to()),
                summary.seeds() == 1
                        ? "one seed"
                        : summary.seeds() + " seeds, of which " + Html.quantity(100 * summary.minPassRate(), "%")
                                + " must pass");
        if (!summary.baseline().isEmpty()) {
            html.add("<section><h2>Baseline</h2>\n");
            summary.baseline()
                    .forEach(change -> html.add(
                            "<p>{} {}: {}</p>\n", Html.badge(change.verdict()), change.title(), change.inWords()));
            html.add("</section>\n");
        }
        if (summary.cells().stream().anyMatch(cell -> cell.trials().size() > 1)) {
            html.add("""
                    <section><div data-margins="{}"><p class="note">The plot needs JavaScript.</p></div>
                    <p class="note">The margin is how far the worst seed that must pass stayed inside its nearest bound, as a \
                    share of that bound. The plot ends at ±100 %, where it also puts a pass or a failure that has nothing to \
                    measure. A curve breaks at a value without a verdict.</p></section>
                    """, curves(summary));
        }
        summary.cells().forEach(cell -> addCell(html, range, cell));
        html.add("<footer>hilrig {}</footer>\n", summary.hilrigVersion());
        AtomicFiles.write(file, Page.report(summary.verdict().label() + ": " + summary.inWords(), html));
    }

    private static void addCell(Html html, SearchRange range, CellLimit cell) {
        html.add(
                "<section><h2>{} {}</h2><p class=\"lead\">{}</p>\n",
                Html.badge(cell.outcome().verdict()),
                cell.title(),
                cell.inWords());
        html.list(cell.notes());
        Trial failing = cell.firstFailing();
        if (failing != null) {
            html.add(
                    "<h3>The first failing run</h3><p>{}</p><p><code>{}</code></p>\n",
                    failing.why(),
                    failing.reproduce());
            if (!failing.tlog().isEmpty()) {
                html.add("<p>Its recording is <code>{}</code>.</p>\n", failing.tlog());
            }
        }
        html.add("<details><summary>All {} values</summary>\n", cell.trials().size());
        html.table(
                List.of(">" + range.axis(), "Verdict", ">Passed", ">Margin", "Worst run"),
                cell.trials().stream()
                        .map(trial -> List.<Object>of(
                                trial.text(),
                                Html.badge(trial.verdict()),
                                trial.passed() + " of " + trial.runs(),
                                Html.quantity(Double.isFinite(trial.margin()) ? 100 * trial.margin() : Double.NaN, "%"),
                                trial.why()))
                        .toList());
        html.add("</details></section>\n");
    }

    private static String curves(LimitSummary summary) {
        SearchRange range = summary.range();
        ObjectNode chart = Json.MAPPER
                .createObjectNode()
                .put("label", range.axis() + (range.unit().isEmpty() ? "" : " (" + range.unit() + ")"))
                .put("log", range.logarithmic() && range.from() > 0);
        ArrayNode curves = chart.putArray("curves");
        for (CellLimit cell : summary.cells()) {
            ObjectNode curve = curves.addObject().put("title", cell.title());
            ArrayNode values = curve.putArray("values");
            ArrayNode margins = curve.putArray("margins");
            for (Trial trial : cell.trials()) {
                values.add((float) (trial.value() / range.siPerUnit()));
                if (Double.isNaN(trial.margin())) {
                    margins.addNull();
                } else {
                    margins.add((float) (100 * Math.max(-1, Math.min(1, trial.margin()))));
                }
            }
        }
        return chart.toString();
    }
}
