package dev.hilrig.report.flight;

import dev.hilrig.config.AtomicFiles;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Json;
import dev.hilrig.replay.FlightResult;
import dev.hilrig.replay.FlightSummary;
import dev.hilrig.report.html.FlightReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Writes summary.json and report.html. */
public final class FlightFiles {

    private static final String SUMMARY = "summary.json";

    private FlightFiles() {}

    /** Refuses, before the flight, a folder that cannot be written or whose summary.json is of another kind. */
    public static void checkFolder(Path folder) {
        Path summary = folder.resolve(SUMMARY);
        if (Files.exists(summary) && !isOurs(summary)) {
            throw new InputException(summary
                    + " is not from an earlier replay or bridge, and may be a baseline; give --out another folder");
        }
        try (AtomicFiles.PendingFile draft = AtomicFiles.draft(summary)) {
            Files.createFile(draft.path());
        } catch (IOException e) {
            throw InputException.about(folder, e);
        }
    }

    private static boolean isOurs(Path summary) {
        try {
            return Files.isRegularFile(summary)
                    && List.of(FlightSummary.REPLAY, FlightSummary.BRIDGE)
                            .contains(Json.read(summary).path("kind").asText());
        } catch (InputException notJson) {
            return false;
        }
    }

    public static void write(Path folder, FlightResult flight) {
        FlightSummary summary = flight.summary();
        Json.write(folder.resolve(SUMMARY), summary);

        Map<String, String> facts = FlightText.facts(summary);
        facts.putAll(FlightText.measurements(summary));

        FlightReport.write(
                folder,
                summary.source(),
                FlightText.warnings(summary),
                facts,
                FlightText.autopilotRows(summary),
                flight.signalsByFilter());
    }
}
