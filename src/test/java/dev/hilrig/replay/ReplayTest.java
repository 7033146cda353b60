package dev.hilrig.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hilrig.config.Json;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.log.MadeLogs;
import dev.hilrig.testing.Cli;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Frames;
import dev.hilrig.testing.Shared;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    private final Path folder;
    private final Path out;

    ReplayTest(@TempDir Path folder) {
        this.folder = folder;
        out = folder.resolve("out");
    }

    private List<String> rows(Path log) throws IOException {
        Cli run = Cli.run("replay", log, "--out", out);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return Files.readAllLines(out.resolve("estimate.csv"));
    }

    private Path file(byte[] content) throws IOException {
        return Files.write(folder.resolve("flight.dat"), content);
    }

    private Path tlog(byte[]... frames) throws IOException {
        return file(Frames.join(
                Arrays.stream(frames).map(frame -> MadeLogs.stamped(1, frame)).toArray(byte[][]::new)));
    }

    @Test
    void theExampleGivesARowForEachImuSampleAndASummaryAgainstTheTruth() throws IOException {
        List<String> rows = rows(Flights.EXAMPLE);
        assertThat(rows.get(0)).startsWith("time_us,lat_deg,lon_deg,alt_m,vn_m_s,ve_m_s,vd_m_s,qw,qx,qy,qz,");
        int columns = rows.get(0).split(",", -1).length;
        assertThat(rows).hasSizeBetween(7500, 8002).allMatch(row -> row.split(",", -1).length == columns);
        assertThat(Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[1]))
                .isCloseTo(47.68, within(0.01));

        JsonNode summary = Json.read(out.resolve("summary.json"));
        assertThat(summary.get("format_version").asInt()).isEqualTo(1);
        assertThat(summary.get("estimates").asInt()).isEqualTo(rows.size() - 1);
        assertThat(summary.at("/vehicle/imu_rate_hz").asDouble()).isCloseTo(200, within(1.0));
        assertThat(summary.at("/sensors/gps_position/fused").asInt()).isBetween(140, 200);
        for (String comparison : List.of("against_truth", "against_autopilot", "autopilot_against_truth")) {
            assertThat(summary.at("/" + comparison + "/horizontal_m/rms").asDouble())
                    .isBetween(0.01, 3.0);
            assertThat(summary.at("/" + comparison + "/velocity_m_s/rms").asDouble())
                    .isBetween(0.001, 1.0);
            assertThat(summary.at("/" + comparison + "/tilt_deg/rms").asDouble())
                    .isBetween(0.01, 2.0);
        }
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("estimate.csv", "summary.json", "report.html");
    }

    @ParameterizedTest
    @ValueSource(strings = {"px4-sih-square.ulg", "ardupilot-square.BIN"})
    void anOnboardLogIsComparedWithItsTruthInEveryRespect(String name) throws IOException {
        rows(Shared.file("logs/sitl/" + name));
        JsonNode summary = Json.read(out.resolve("summary.json"));
        for (String comparison : List.of("against_truth", "against_autopilot", "autopilot_against_truth")) {
            assertThat(summary.get(comparison)).as(comparison).hasSize(5).allSatisfy(distance -> {
                assertThat(distance.get("samples").asInt()).isGreaterThan(500);
                assertThat(distance.get("rms").asDouble()).isBetween(0.01, 3.0);
            });
        }
    }

    @Test
    void theSummarySaysWhyFixesWereRejected() throws IOException {
        rows(Shared.file("logs/sitl/ardupilot-gps-faults.tlog"));
        JsonNode rejected = Json.read(out.resolve("summary.json")).at("/sensors/gps_position/rejected");
        // Five fixes a second: none for 14.8 s, then 30 m off for 4.8 s.
        assertThat(rejected.get("no_fix").asInt()).isGreaterThanOrEqualTo(70);
        assertThat(rejected.get("gated").asInt()).isBetween(20, 30);
    }

    @Test
    void aLogCutShortGivesExactlyTheLeadingRows() throws IOException {
        assertCutsGiveLeadingRows(Flights.EXAMPLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"copter_v1_canberra.tlog", "px4_1140_dongguan_a.ulg", "copter33_log171.bin"})
    void soDoesARealOne(String name) throws IOException {
        assertCutsGiveLeadingRows(Shared.file("logs/public/" + name));
    }

    private void assertCutsGiveLeadingRows(Path log) throws IOException {
        List<String> whole = rows(log);
        byte[] bytes = Files.readAllBytes(log);
        for (double share : new double[] {0.2137, 0.6071}) {
            List<String> leading = rows(file(Arrays.copyOf(bytes, (int) (share * bytes.length))));
            assertThat((double) leading.size() / whole.size()).isCloseTo(share, within(0.1));
            assertThat(leading).isEqualTo(whole.subList(0, leading.size()));
        }
    }

    @Test
    void allFiltersShareOneTableAndEachEstimatesAsItDoesAlone() throws IOException {
        Cli run = Cli.run("replay", Flights.EXAMPLE, "--out", out, "--filter", "all");
        assertThat(run.out().lines().filter(line -> line.startsWith("RMS from the truth")))
                .hasSize(1);
        for (String name : Filters.names()) {
            assertThat(run.out()).containsPattern("(?m)^  " + name + " .*\\d\\.\\d{3}");
        }
        assertThat(Json.read(out.resolve("summary.json")).get("other_filters"))
                .hasSize(Filters.names().size() - 1);
        Path alone = folder.resolve("alone");
        Cli.run("replay", Flights.EXAMPLE, "--out", alone, "--filter", "eskf15");
        assertThat(out.resolve("estimate-eskf15.csv")).hasSameBinaryContentAs(alone.resolve("estimate.csv"));
    }

    @Test
    void whatCannotBeReplayedGetsOneSentenceAndLeavesEarlierResultsAlone() throws IOException {
        Files.createDirectories(out);
        Files.writeString(out.resolve("estimate.csv"), "earlier");
        assertRefused("no such file", folder.resolve("missing.tlog"));
        assertRefused("is a folder", folder);
        assertRefused("is a serial port", Path.of("COM250"));
        assertRefused("is a link", Path.of("udpin:0"));
        assertRefused("is empty", file(new byte[0]));
        assertRefused("not a telemetry log", file("name: a scenario\n".getBytes(StandardCharsets.UTF_8)));
        assertRefused("unpack it", file(new byte[] {'P', 'K', 3, 4}));
        assertRefused("cut short at its start", file(new byte[] {0x1F, (byte) 0x8B, 8, 0}));
        assertRefused("no RAW_IMU", file(MadeLogs.stamped(1, Frames.heartbeat(1))));
        assertRefused("another vehicle (2)", tlog(Frames.heartbeat(1), Frames.heartbeat(2), Frames.rawImu(2, 1)));
        assertRefused("sent RAW_IMU, but none", tlog(Frames.heartbeat(1), Frames.rawImu(1, -1)));
        assertRefused("a vehicle's heartbeat", file(MadeLogs.stamped(1, Frames.rawImu(1, 1))));
        assertRefused("system 5 (heard only 1)", file(MadeLogs.tlog()), "--system=5");
        assertThat(out.toFile().list()).containsExactly("estimate.csv");
        assertThat(out.resolve("estimate.csv")).hasContent("earlier");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"format_version\": 1, \"kind\": \"run\"}", "my notes", ""})
    void aBaselineOrAnyOtherSummaryIsNotReplaced(String theirs) throws IOException {
        Path summary = Files.writeString(folder.resolve("summary.json"), theirs);
        Cli run = Cli.run("replay", Flights.EXAMPLE, "--out", folder);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("another folder");
        assertThat(folder.toFile().list()).containsExactly("summary.json");
        assertThat(summary).hasContent(theirs);
    }

    @Test
    void anImuThatStopsBeforeTheLogDoesIsAWarning() throws IOException {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        for (int tenths = 0; tenths <= 120; tenths++) {
            long timeUs = 1_000_000 + 100_000L * tenths;
            log.writeBytes(MadeLogs.stamped(timeUs, Frames.heartbeat(1)));
            if (tenths <= 20) {
                log.writeBytes(MadeLogs.stamped(timeUs, Frames.rawImu(1, timeUs)));
            }
        }
        assertThat(Cli.run("replay", file(log.toByteArray()), "--out", out).out())
                .contains("IMU messages, which stopped 10 s before");
    }

    private void assertRefused(String cause, Path log) {
        assertRefused(cause, log, "--filter=" + Filters.DEFAULT);
    }

    private void assertRefused(String cause, Path log, String flag) {
        Cli run = Cli.run("replay", log, "--out", out, flag);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(log.toString()).contains(cause);
    }
}
