package dev.hilrig.report.replay;

import dev.hilrig.config.Json;
import java.nio.file.Path;
import java.util.List;

/** Writes summary.json and report.html. */
final class Results {
    private Results() {}

    static void write(Path folder, Summary summary, List<FlightSummary> flights) {
        Json.write(folder.resolve("summary.json"), summary);
    }
}
