package dev.hilrig.scenario.autopilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hilrig.cli.Hilrig;
import dev.hilrig.config.SafeText;
import dev.hilrig.testing.ChildJvm;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Starts shell scripts in the place of a SITL. */
@DisabledOnOs(OS.WINDOWS)
class SitlSourceTest {
    private static final String REST = """

            steps: [ { wait: 2 s } ]
            expect: [ { signal: imu_rate, statistic: max, above: 1 Hz } ]
            """;

    @TempDir
    Path folder;

    private void program(String script) throws IOException {
        Path file = Files.writeString(
                folder.resolve("copter"), "#!/bin/sh\necho $$ > '" + folder + "/pid'\n" + script + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    private Path scenario(String text) throws IOException {
        return Files.writeString(folder.resolve("scenario.yaml"), text + REST);
    }

    private Cli run(String text) throws IOException {
        return Cli.run("run", scenario(text), "--out", folder.resolve("out"));
    }

    /** A process that has ended and that nobody has reaped yet has no command. */
    private boolean programIsRunning() throws IOException {
        return ProcessHandle.of(
                        Long.parseLong(Files.readString(folder.resolve("pid")).strip()))
                .flatMap(process -> process.info().command())
                .isPresent();
    }

    @Test
    void startsItWithItsParametersKeepsItsOutputAndStopsIt() throws IOException {
        program("cat defaults.parm; echo \"$GREETING $*\"; exec " + SafeText.forShell(ChildJvm.command(Peer.class))
                + " \"$@\"");

        Cli cli = run("source: { sitl: arducopter, program: copter, speed: 5, parameters: { viso_type: 1 },"
                + " arguments: [ --extra ], environment: { GREETING: hello } }");

        assertThat(cli.exitCode()).as(cli.out()).isZero();
        assertThat(programIsRunning()).isFalse();
        try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".sitl.txt"))
                            .findFirst()
                            .orElseThrow())
                    .content()
                    .contains("VISO_TYPE 1\n", "hello ", "--speedup 5", "--extra", "stand-in started");
        }
    }

    @Test
    void quotesAProgramThatEndsEarly() throws IOException {
        program("echo 'bind failed' >&2; exit 3");

        Cli cli = run("source: { sitl: arducopter, program: copter }");

        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.out()).contains("ArduCopter SITL ended with exit code 3", "bind failed");
    }

    @Test
    void stopsItEvenWhenTheRigIsKilled() throws Exception {
        program("trap '' TERM; exec sleep 600");
        Path file = scenario("source: { sitl: arducopter, program: copter }");
        ProcessBuilder command =
                new ProcessBuilder(ChildJvm.command(Hilrig.class, "run", file, "--out", folder.resolve("out")));
        command.environment().put("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + folder);
        Process rig = command.redirectErrorStream(true)
                .redirectOutput(folder.resolve("printed").toFile())
                .start();
        try {
            await().atMost(Duration.ofMinutes(2))
                    .ignoreExceptions()
                    .until(() -> programIsRunning()
                            && rig.children()
                                    .anyMatch(child -> child.info()
                                            .commandLine()
                                            .orElse("")
                                            .contains("kill -9")));
        } finally {
            rig.destroyForcibly();
        }

        await().atMost(Duration.ofMinutes(1)).until(() -> !programIsRunning());
    }

    @Test
    void saysWhereItLookedForTheProgram() throws IOException {
        Cli cli = run("source: { sitl: px4, program: nowhere }");

        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.out()).contains("there is no PX4 SITL at", "nowhere");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{ sitl: px5 }                            |                                                  | px4",
                "{ sitl: px4, wind: 3 m/s }               |                                                  | physics: rig",
                "{ sitl: px4, speed: 0 }                  |                                                  | speed",
                "{ hitl: /dev/ttyACM0 }                   |                                                  | 921600",
                "{ sitl: px4, physics: rig }              | sensor: tracker, fault: dropout                  | PX4 takes only",
                "{ sitl: arducopter, physics: rig }       | sensor: gps, fault: spoof, north: 1 m/s          | no SIM_ parameter for spoof",
                "{ sitl: arducopter, physics: rig }       | sensor: magnetometer, fault: freeze              | no SIM_ parameter for freeze",
                "{ sitl: arducopter, physics: rig }       | sensor: barometer, fault: delay, by: 1 s         | at most 0.45 s",
                "{ sitl: arducopter, physics: rig }       | sensor: imu, fault: dropout                      | at every step"
            })
    void refusesBeforeAnythingRuns(String source, String fault, String complaint) throws IOException {
        Cli cli = run("source: " + source + (fault == null ? "" : "\nfaults: [ { " + fault + ", at: 1 s } ]"));

        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.err()).contains("scenario.yaml:" + (fault == null ? 1 : 2), complaint);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void inLockstepARunIsTheSameAtAnySpeedAndBesideAnother() throws IOException {
        program("exec " + SafeText.forShell(ChildJvm.command(JsonStandIn.class)) + " \"$@\"");
        Cli cli = Cli.run(
                "run",
                scenario(
                        "source: { sitl: arducopter, program: copter, physics: rig }\nmatrix: { source.speed: [2, max] }\n"),
                "--jobs",
                2,
                "--out",
                folder.resolve("out"));
        assertThat(cli.exitCode()).as(cli.out()).isZero();
        try (Stream<Path> files = Files.list(folder.resolve("out/tlogs"))) {
            List<Path> tlogs =
                    files.filter(file -> file.toString().endsWith(".tlog")).toList();
            assertThat(tlogs).hasSize(2);
            assertThat(tlogs.get(0)).hasSameBinaryContentAs(tlogs.get(1));
        }
    }

    @ParameterizedTest
    @CsvSource({"accepted, 0", "refused, 1"})
    void aCommandsAnswerIsJudged(String result, int exitCode) throws IOException {
        program("exec " + SafeText.forShell(ChildJvm.command(JsonStandIn.class)) + " \"$@\"");
        Path file = Files.writeString(folder.resolve("command.yaml"), """
            source: { sitl: arducopter, program: copter, physics: rig, speed: max }
            steps: [ wait: 2 s, command: { id: REQUEST_MESSAGE, params: [0], result: %s }, wait: 1 s ]
            """.formatted(result));
        Cli cli = Cli.run("run", file, "--out", folder.resolve("out"));
        assertThat(cli.exitCode()).as(cli.out()).isEqualTo(exitCode);
        assertThat(cli.out()).contains("REQUEST_MESSAGE is " + result);
    }

    @Test
    void aFaultThatTheAutopilotDoesNotShowLeavesNoVerdict() throws IOException {
        program("exec " + SafeText.forShell(ChildJvm.command(JsonStandIn.class)) + " \"$@\"");
        Cli cli = run(
                "source: { sitl: arducopter, program: copter, physics: rig, speed: max }\nfaults: [{ sensor: barometer, number: 2, fault: dropout, at: 1 s }]\n");
        assertThat(cli.exitCode()).as(cli.out()).isEqualTo(2);
        assertThat(cli.out()).contains("it sends no SCALED_PRESSURE2");
    }
}
