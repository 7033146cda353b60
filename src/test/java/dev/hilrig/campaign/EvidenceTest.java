package dev.hilrig.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.testing.Cli;
import io.dronefleet.mavlink.common.MavSeverity;
import io.dronefleet.mavlink.common.Statustext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a campaign may claim of its runs, and what it must pass on. */
class EvidenceTest {
    @TempDir
    Path folder;

    private Cli run(String scenario, Object... flags) throws IOException {
        return Campaigns.run(Files.writeString(folder.resolve("a.yaml"), scenario), folder.resolve("out"), flags);
    }

    @Test
    void seedsThatChangeNothingAreOneRun() throws IOException {
        String scenario = """
    source: { log: '%s' }
    steps: [wait: 12 s]
    expect: [{ signal: tilt_error, below: 5 deg, from: 5 s }]
    """.formatted(Path.of("examples/ardupilot-sitl.tlog").toAbsolutePath());
        assertThat(run(scenario, "--seeds", 3).out())
                .contains("count as one run")
                .doesNotContain("interval");
        String chance = "faults: [{ sensor: gyro, fault: noise, size: 0.1 deg/s }]";
        assertThat(run(scenario + chance, "--seeds", 3).out()).contains("3 of 3 passed (95 % interval");
    }

    @Test
    void theAutopilotsWarningsReachEveryResult() throws IOException {
        Path log = Files.copy(Path.of("examples/ardupilot-sitl.tlog"), folder.resolve("warned.tlog"));
        say(log, MavSeverity.MAV_SEVERITY_CRITICAL, "EKF <variance>");
        say(log, MavSeverity.MAV_SEVERITY_INFO, "Reached waypoint");

        Cli cli = run("source: { log: warned.tlog }\nexpect: [{ signal: imu_rate, above: 1 Hz }]");

        assertThat(cli.exitCode()).isZero();
        assertThat(cli.out()).contains("critical", "EKF <variance>").doesNotContain("Reached waypoint");
        assertThat(folder.resolve("out/summary.json"))
                .content()
                .contains("EKF <variance>")
                .doesNotContain("Reached waypoint");
        assertThat(folder.resolve("out/junit.xml"))
                .content()
                .containsPattern("(?s)<system-err>.*EKF &lt;variance.*</system-err>");
    }

    /** Appends a text, with the stamp of the log's first frame. */
    private static void say(Path log, MavSeverity severity, String text) throws IOException {
        Frame frame = new FrameWriter(1, 1)
                .writeTyped(Statustext.builder().severity(severity).text(text).build());
        Files.write(log, Arrays.copyOf(Files.readAllBytes(log), Long.BYTES), StandardOpenOption.APPEND);
        Files.write(log, Arrays.copyOf(frame.bytes(), frame.length()), StandardOpenOption.APPEND);
    }
}
