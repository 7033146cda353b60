package dev.hilrig.scenario.autopilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hilrig.autopilot.drive.Sitl;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test runs when HILRIG_PX4 or HILRIG_ARDUCOPTER names a build, and is skipped otherwise. */
@Tag("sitl")
class RealAutopilotTest {
    @TempDir
    Path folder;

    private static Path library(Sitl sitl, String name) {
        return Path.of("hil-configs", "sitl", sitl.name().toLowerCase(Locale.ROOT) + "-" + name + ".yaml");
    }

    private Cli run(Sitl sitl, Path scenario) {
        assumeTrue(System.getenv(sitl.variable()) != null, sitl.variable() + " is not set");
        return Cli.run("run", scenario, "--out", folder.resolve("out"));
    }

    private Cli run(Sitl sitl, String scenario) throws IOException {
        return run(sitl, Files.writeString(folder.resolve("scenario.yaml"), scenario));
    }

    @ParameterizedTest
    @CsvSource({
        "PX4, flight",
        "PX4, odometry",
        "PX4, physics",
        "ARDUCOPTER, flight",
        "ARDUCOPTER, odometry",
        "ARDUCOPTER, physics"
    })
    void theLibraryPasses(Sitl sitl, String name) {
        Cli cli = run(sitl, library(sitl, name));

        assertThat(cli.exitCode()).as(cli.out()).isZero();
    }

    @ParameterizedTest
    @EnumSource(Sitl.class)
    void theProofFailsWhileTheAutopilotFliesOnItsOwnGps(Sitl sitl) throws IOException {
        Cli cli = run(
                sitl, Files.readString(library(sitl, "odometry")).replaceAll("(?m)^  parameters:\\R(    .*\\R)+", ""));

        assertThat(cli.exitCode()).as(cli.out()).isEqualTo(1);
        assertThat(cli.out()).containsPattern("FAIL .*change true_north");
    }

    @ParameterizedTest
    @CsvSource({"PX4, SYS_HAS_MAG: 2, Found 1 compass", "ARDUCOPTER, FRAME_CLASS: 0, frame class"})
    void aRefusalIsQuoted(Sitl sitl, String parameter, String reason) throws IOException {
        Cli cli = run(sitl, """
                source: { sitl: %s, speed: 2, parameters: { %s } }
                steps: [ { wait_ready: 50 s } ]
                expect: [ { signal: imu_rate, above: 1 Hz } ]
                """.formatted(sitl, parameter));

        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.out()).containsIgnoringCase(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wait: 1 s", "reboot"})
    void aFaultThatPx4IsSentOutlastsAnotherOnesEndAndAReboot(String step) throws IOException {
        Cli cli = run(Sitl.PX4, """
                source: { sitl: px4, physics: rig, speed: max }
                steps: [ { name: first, wait_ready: 60 s }, { wait: 15 s }, %s, { wait: 10 s }, { name: again, wait_ready: 20 s } ]
                faults:
                  - { sensor: gps, fault: freeze, via: autopilot, after: first, for: 6 s }
                  - { sensor: gps, fault: dropout, via: autopilot, after: first, at: 1 s }
                expect: [ { signal: armed, is: false, during: again } ]
                """.formatted(step));
        assertThat(cli.out()).contains("again failed").doesNotContain("did not last");
    }

    @ParameterizedTest
    @EnumSource(Sitl.class)
    void aFaultOfTheRigsGyroMisleadsTheAutopilotsOwnEstimator(Sitl sitl) throws IOException {
        Cli cli = run(sitl, """
                source: { sitl: %s, physics: rig, speed: 4 }
                steps: [ wait_ready, { name: sound, wait: 5 s }, { name: biased, wait: 8 s } ]
                faults: [ { sensor: gyro, fault: bias, x: 5 deg/s, during: biased } ]
                expect:
                  - { signal: autopilot_tilt_error, below: 2 deg, during: sound }
                  - { signal: autopilot_tilt_error, statistic: max, above: 5 deg, during: biased }
                """.formatted(sitl));

        assertThat(cli.exitCode()).as(cli.out()).isZero();
    }
}
