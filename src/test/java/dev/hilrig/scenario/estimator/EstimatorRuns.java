package dev.hilrig.scenario.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.config.Json;
import dev.hilrig.testing.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Runs scenarios from the command line, in a folder of the test's own. */
abstract class EstimatorRuns {
    static final String AT_REST = "source: { sim: quadrotor }\nsteps: [wait: 3 s]\n";
    static final String STAYS = "expect: [{ signal: position_error, below: 1 cm, from: 1 s }]\n";
    static final Path EXAMPLE_LOG = Path.of("examples/ardupilot-sitl.tlog").toAbsolutePath();

    @TempDir
    Path folder;

    static boolean hasPython() {
        return isInstalled("python3");
    }

    static boolean isInstalled(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(place -> Files.isExecutable(Path.of(place, program)));
    }

    static String probe(String habits) {
        return "python3 '" + Path.of("src/test/resources/estimator/probe.py").toAbsolutePath() + "' {port} " + habits;
    }

    Cli run(String scenario, Object... flags) throws IOException {
        return runFile(Files.writeString(folder.resolve("scenario.yaml"), scenario), flags);
    }

    Cli runFile(Path scenario, Object... flags) {
        return Cli.run(Stream.concat(Stream.of("run", scenario, "--out", folder.resolve("out")), Stream.of(flags))
                .toArray());
    }

    /** What an expectation of the last run measured. */
    double measured(int expectation) throws IOException {
        return Json.read(folder.resolve("out/summary.json"))
                .at("/scenarios/0/expectations/" + expectation + "/worst/measured")
                .asDouble(Double.NaN);
    }

    static void assertEnds(Cli result, int exitCode, String... said) {
        assertThat(result.exitCode()).as(result.out() + result.err()).isEqualTo(exitCode);
        for (String words : said) {
            assertThat(result.out() + result.err()).contains(words);
        }
    }
}
