package dev.hilrig.report.html;

import dev.hilrig.config.AtomicFiles;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.signal.Signals;
import dev.hilrig.signal.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** report.html of a replay or a live bridge, where there are findings instead of expectations. */
public final class FlightReport {
    private static final List<String> HEADINGS =
            List.of("", ">Horizontal", ">Vertical", ">Velocity", ">Tilt", ">Heading");
    private static final List<Signal> ERRORS = List.of(
            Signals.HORIZONTAL_ERROR,
            Signals.VERTICAL_ERROR,
            Signals.VELOCITY_ERROR,
            Signals.TILT_ERROR,
            Signals.YAW_ERROR);
    private static final List<Signal> AUTOPILOT_ERRORS = List.of(
            Signals.AUTOPILOT_HORIZONTAL_ERROR,
            Signals.AUTOPILOT_VERTICAL_ERROR,
            Signals.AUTOPILOT_VELOCITY_ERROR,
            Signals.AUTOPILOT_TILT_ERROR,
            Signals.AUTOPILOT_YAW_ERROR);
    private static final List<String> UNITS =
            ERRORS.stream().map(signal -> signal.unit().symbol()).toList();

    private FlightReport() {}

    /**
     * Writes the page into {@code folder}.
     *
     * @param warnings what looks wrong, in sentences; these make the page's verdict
     * @param facts labels and values, in the order to show them
     * @param autopilotRows labels, each with its five distances from the autopilot, or with none
     * @param byFilter at least one; the first is shown open
     */
    public static void write(
            Path folder,
            String title,
            List<String> warnings,
            Map<String, String> facts,
            Map<String, List<Double>> autopilotRows,
            Map<String, SignalRecording> byFilter) {
        int count = warnings.size();
        Html html = Html.of(
                "<header class=\"{}\"><h1>{}</h1><p class=\"lead\">{}</p>",
                count == 0 ? "pass" : "no_verdict",
                count == 0 ? "Nothing looks wrong" : count == 1 ? "1 warning" : count + " warnings",
                title);
        html.list(warnings).add("</header>\n<section>");
        addComparisons(html, autopilotRows, byFilter);
        html.add("<h3>Facts</h3><dl>");
        facts.forEach((label, value) -> html.add("<dt>{}</dt><dd>{}</dd>", label, value));
        html.add("</dl></section>\n");
        boolean first = true;
        for (Map.Entry<String, SignalRecording> flight : byFilter.entrySet()) {
            html.add(
                    "<details class=\"scenario\"{}><summary><h2>{}</h2></summary>\n{}</details>\n",
                    first ? " open" : "",
                    flight.getKey(),
                    PlotSection.of(PlotJson.of(Plots.of(flight.getValue(), Trace.SPANS))));
            first = false;
        }
        AtomicFiles.write(folder.resolve("report.html"), Page.report(title, html));
    }

    private static void addComparisons(
            Html html, Map<String, List<Double>> autopilotRows, Map<String, SignalRecording> byFilter) {
        SignalRecording first = byFilter.values().iterator().next();
        List<List<Object>> errors = new ArrayList<>();
        List<List<Object>> differences = new ArrayList<>();
        byFilter.forEach((filter, flight) -> addRow(errors, filter, flight, ERRORS));
        autopilotRows.forEach((label, figures) -> {
            if (!figures.isEmpty()) {
                List<Object> row = new ArrayList<>(List.of(label.strip()));
                for (int i = 0; i < figures.size(); i++) {
                    row.add(Html.quantity(figures.get(i), UNITS.get(i)));
                }
                differences.add(row);
            }
        });
        addRow(errors, "the autopilot's own", first, AUTOPILOT_ERRORS);
        String from = Html.quantity(first.settleS(), "s");
        if (!errors.isEmpty()) {
            html.add("<h3>RMS error against the truth, from {} on</h3>\n", from).table(HEADINGS, errors);
        }
        if (!differences.isEmpty()) {
            html.add("<h3>RMS distance from the autopilot's estimate, from {} on</h3>\n", from)
                    .table(HEADINGS, differences);
        }
    }

    private static void addRow(List<List<Object>> rows, String label, SignalRecording flight, List<Signal> signals) {
        if (signals.stream().anyMatch(signal -> flight.statistics(signal).count() > 0)) {
            List<Object> row = new ArrayList<>(List.of(label));
            signals.forEach(signal -> row.add(Html.quantity(
                    signal.unit().fromSi(flight.statistics(signal).rms()),
                    signal.unit().symbol())));
            rows.add(row);
        }
    }
}
