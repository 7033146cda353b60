package dev.hilrig.report.replay;

import dev.hilrig.config.AtomicFiles;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Json;
import dev.hilrig.report.html.FlightReport;
import dev.hilrig.signal.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes summary.json and report.html. */
final class Results {
    static final String REPLAY = "replay";
    static final String BRIDGE = "bridge";

    private static final String SUMMARY = "summary.json";

    private Results() {}

    static void checkFolder(Path folder) {
        Path summary = folder.resolve(SUMMARY);
        if (Files.exists(summary) && !isOurs(summary)) {
            throw new InputException(summary
                    + " is not from an earlier replay or bridge, and may be a baseline; give --out another folder");
        }
        try (AtomicFiles.Draft draft = AtomicFiles.draft(summary)) {
            Files.createFile(draft.path());
        } catch (IOException e) {
            throw InputException.about(folder, e);
        }
    }

    private static boolean isOurs(Path summary) {
        try {
            return Files.isRegularFile(summary)
                    && List.of(REPLAY, BRIDGE)
                            .contains(Json.read(summary).path("kind").asText());
        } catch (InputException notJson) {
            return false;
        }
    }

    static void write(Path folder, Summary summary, List<FlightSummary> flights) {
        Json.write(folder.resolve(SUMMARY), summary);

        Map<String, String> facts = SummaryText.facts(summary);
        facts.putAll(SummaryText.measurements(summary));
        Map<String, Recording> byFilter = new LinkedHashMap<>();
        flights.forEach(flight -> byFilter.put(flight.bridge().navigator().filterName(), flight.signals()));
        FlightReport.write(folder, summary.source(), SummaryText.warnings(summary), facts, byFilter);
    }
}
