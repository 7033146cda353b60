package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hilrig.config.Json;
import dev.hilrig.testing.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with a release opens in every later one, so these files are never edited. */
class ReleasedFormatsTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/released/1");

    @TempDir
    Path out;

    @Test
    void aScenarioRunsWithItsTuningAndSensorsAgainstItsBaseline() {
        Cli run = Cli.run(
                "run",
                VERSION_1.resolve("scenario.yaml"),
                "--seeds",
                3,
                "--baseline",
                VERSION_1.resolve("baseline"),
                "--out",
                out);
        // Whether a later filter is as good is another test's business; this one needs a verdict.
        assertThat(run.exitCode()).as(run.err()).isIn(ExitCode.PASSED, ExitCode.FAILED);
        JsonNode summary = Json.read(out.resolve("summary.json"));
        assertThat(summary.at("/scenarios/0/verdict").asText()).isEqualTo("PASS");
        assertThat(summary.at("/scenarios/0/expectations")).hasSize(3);
        assertThat(summary.at("/baseline/changes")).isNotEmpty();
    }

    @Test
    void aRecordingGivesTheSamplesThatItsLiveRunCounted() {
        Cli replay = Cli.run("replay", VERSION_1.resolve("recording.tlog"), "--out", out);
        assertThat(replay.exitCode()).as(replay.err()).isZero();
        JsonNode summary = Json.read(out.resolve("summary.json"));
        assertThat(summary.at("/log/skipped_bytes").asInt(-1)).isZero();
        assertThat(summary.at("/samples/imu").asInt()).isEqualTo(712);
        assertThat(summary.at("/samples/gps").asInt()).isEqualTo(14);
    }
}
