package dev.hilrig.report.replay;

import dev.hilrig.config.Json;
import dev.hilrig.report.html.FlightReport;
import dev.hilrig.signal.Recording;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes summary.json and report.html. */
final class Results {
    private Results() {}

    static void write(Path folder, Summary summary, List<FlightSummary> flights) {
        Json.write(folder.resolve("summary.json"), summary);

        Map<String, String> facts = SummaryText.facts(summary);
        facts.putAll(SummaryText.measurements(summary));
        Map<String, Recording> byFilter = new LinkedHashMap<>();
        flights.forEach(flight -> byFilter.put(flight.bridge().navigator().filterName(), flight.signals()));
        FlightReport.write(folder, summary.source(), SummaryText.warnings(summary), facts, byFilter);
    }
}
