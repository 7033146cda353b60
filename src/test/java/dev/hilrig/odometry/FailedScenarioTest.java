package dev.hilrig.odometry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A scenario that fails on a user's estimator says what the doctor would. */
class FailedScenarioTest {
    private static final TrueFlight FLIGHT = OdometryTargetsTest.flight(3, false);

    @TempDir
    Path folder;

    private String verdict(Consumer<Companion.Report> mistake) throws IOException {
        Companion companion = new Companion(1);
        companion.mistake = mistake;
        Files.write(
                folder.resolve("flight.tlog"), new Telemetry(100, true, true).tlog(FLIGHT, companion.frames(FLIGHT)));
        Path scenario = Files.writeString(folder.resolve("scenario.yaml"), """
                source: { log: flight.tlog }
                estimator: { component: 197 }
                expect: [{ signal: horizontal_error, below: 1 mm, from: 5 s }]
                """);
        Cli result = Cli.run("run", scenario, "--out", folder.resolve("out"));
        assertThat(result.exitCode()).as(result.out() + result.err()).isEqualTo(1);
        return result.out();
    }

    @Test
    void namesTheMistakeAndItsMend() throws IOException {
        assertThat(verdict(report -> report.positionM[1] *= -1))
                .contains("odometry frame: the position has y mirrored", "(x, -y, z)");
    }

    @Test
    void leavesOutAMistakeThatCannotHaveCausedTheFailure() throws IOException {
        assertThat(verdict(report -> Arrays.fill(report.variances, Double.NaN))).doesNotContain("odometry ");
    }

    @Test
    void offersAScaleOnlyIfNoValuesAreMissing() throws IOException {
        Consumer<Companion.Report> scaled =
                report -> report.positionM = Companion.sum(new double[3], report.positionM, 1.2);

        assertThat(verdict(scaled)).contains("odometry scale");
        assertThat(verdict(scaled.andThen(report -> report.positionM[0] += report.progress < 0.7 ? 0 : Double.NaN)))
                .contains("odometry tracking: the position is missing")
                .doesNotContain("odometry scale");
    }
}
