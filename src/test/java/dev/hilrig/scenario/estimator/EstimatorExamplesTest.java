package dev.hilrig.scenario.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.config.SafeText;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.GpsGlobalOrigin;
import dev.hilrig.testing.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped estimators: the two examples, and the bridge. */
class EstimatorExamplesTest extends EstimatorRuns {
    private static final Path FLIGHT = Path.of("examples/estimator/flight.yaml");

    @Test
    @EnabledIf("hasPython")
    void thePythonExamplePassesRepeatsAndAgreesWithTheOneInC() throws IOException, InterruptedException {
        Cli first = runFile(FLIGHT);
        assertEnds(first, 0);
        double velocityError = measured(2);
        assertEnds(runFile(FLIGHT), 0);
        assertThat(measured(2)).isEqualTo(velocityError);

        Assumptions.assumeTrue(isInstalled("cc"));
        Path program = folder.resolve("estimator");
        Process compiler = new ProcessBuilder(
                        "cc", "-O2", "examples/estimator/estimator.c", "-lm", "-o", program.toString())
                .inheritIO()
                .start();
        assertThat(compiler.waitFor()).isZero();
        assertEnds(runFile(FLIGHT, "--estimator", program + " {port}"), 0);
        assertThat(measured(2)).isCloseTo(velocityError, within(1e-4));
    }

    @Test
    void theContractOfAJavaFilterIsLeftOutOfAProgramsExam() {
        Cli cli = Cli.run("run", "hil-configs/conformance", "--check", "--estimator", "true {link}");

        assertEnds(cli, 0);
        assertThat(cli.out())
                .containsPattern("left out .*contract.yaml")
                .doesNotContainPattern("valid .*contract.yaml");
    }

    /** A program is never told the vehicle's origin, which gives the filter inside the rig true north a little sooner. */
    private Path logWithoutOrigin() throws IOException {
        byte[] log = Files.readAllBytes(EXAMPLE_LOG);
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        Frame frame = new Frame();
        for (int at = 0; at < log.length; ) {
            frame.set(log, at + Long.BYTES, 10);
            int length = Long.BYTES + frame.payloadOffset() + frame.payloadLength() + 2;
            if (frame.messageId() != GpsGlobalOrigin.ID) {
                kept.write(log, at, length);
            }
            at += length;
        }
        return Files.write(folder.resolve("flight.tlog"), kept.toByteArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"{ sim: quadrotor, autopilot: ardupilot }", "{ log: LOG }"})
    void theBridgeAsAProgramGivesTheFiguresOfTheFilterInsideTheRig(String source) throws IOException {
        String scenario = "source: " + source.replace("LOG", logWithoutOrigin().toString()) + "\n"
                + (source.contains("LOG") ? "" : "steps: [wait: 8 s, takeoff: 5 m, weave: 20 s]\n") + """
                filter: eskf15
                tuning: { gps: { antenna: [0.5 m, 0 m, 0 m] } }
                faults: [{ name: glitch, sensor: gps, fault: glitch, size: 40 m, at: 25 s, for: 2 s }]
                expect:
                  - { signal: horizontal_error, statistic: rms, below: 3 m, from: 10 s }
                  - { signal: yaw_error, statistic: rms, below: 5 deg, from: 10 s }
                  - { signal: position_nees, statistic: mean, below: 5, from: 10 s }
                  - { signal: attitude_nees, statistic: mean, below: 5, from: 10 s }
                  - { signal: gps_rejected, at_least: 5, during: glitch }
                  - { signal: gyro_bias_x, statistic: rms, below: 1 deg/s, from: 10 s }
                """;
        assertEnds(run(scenario), 0);
        double[] inside = new double[6];
        for (int i = 0; i < inside.length; i++) {
            inside[i] = measured(i);
        }
        String bridge = SafeText.forShell(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "dev.hilrig.cli.Hilrig"));
        Cli outside = run(scenario, "--estimator", bridge + " bridge --link {link}");
        assertEnds(outside, 0);
        assertThat(outside.out()).doesNotContain("real time");
        for (int i = 0; i < inside.length; i++) {
            assertThat(measured(i)).as("expectation %d", i).isCloseTo(inside[i], within(0.03 * inside[i]));
        }
    }
}
