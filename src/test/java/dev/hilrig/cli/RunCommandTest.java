package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
    private static final String AT_REST = "source: { sim: quadrotor }\nsteps: [wait: 4 s]\n";
    private static final String PASSES = AT_REST + "expect: [{ signal: tilt_error, below: 5 deg }]\n";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private Cli run(Path place) {
        return Cli.run("run", place, "--out", folder.resolve("out"));
    }

    /** Runs each "again" command, split as a shell splits it. */
    private List<Cli> again(Cli first) {
        return first.out()
                .lines()
                .filter(line -> line.startsWith("again "))
                .map(line -> Pattern.compile("(?:'[^']*'|\\\\.|\\S)+")
                        .matcher(line + " --out " + folder.resolve("second"))
                        .results()
                        .map(word -> word.group().replaceAll("'([^']*)'|\\\\(.)", "$1$2"))
                        .skip(2))
                .map(words -> Cli.run(words.toArray()))
                .toList();
    }

    @Test
    void theExitCodeIsTheVerdict() throws IOException {
        assertThat(run(write("good.yaml", PASSES)).exitCode()).isZero();
        assertThat(run(write("bad.yaml", PASSES.replace("5 deg", "0.001 deg"))).exitCode())
                .isEqualTo(1);
        assertThat(run(write("blind.yaml", AT_REST + "expect: [{ signal: tracker_nis, below: 9 }]"))
                        .exitCode())
                .isEqualTo(2);
    }

    @Test
    void nothingRunsUntilEveryFileHasBeenChecked() throws IOException {
        write("set/a.yaml", PASSES);
        write("set/.#a.yaml", "an editor's lock file");
        Path wrong = write("set/deeper/b.YML", PASSES.replace("below", "blow"));
        Cli result = run(folder.resolve("set"));
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains(wrong + ":3: unknown key \"blow\"; did you mean \"below\"?");
    }

    @Test
    void aFolderWithoutScenariosIsNoPass() {
        assertThat(run(folder))
                .returns(2, Cli::exitCode)
                .matches(cli -> cli.err().contains("holds no .yaml"));
    }

    @Test
    void theCommandThatIsPrintedReproducesOneCellOfOneSeed() throws IOException {
        Path file = write("with space.yaml", AT_REST + """
                matrix: { lean.x: [0.01 m/s^2, 2 m/s^2] }
                faults: [{ name: lean, sensor: accelerometer, fault: bias }]
                expect: [{ signal: tilt_error, below: 5 deg }]
                """);
        Cli first = Cli.run("run", file, "--seed", 41, "--filter", "eskf15", "--out", folder.resolve("out"));
        Cli second = again(first).get(0);
        assertThat(second.exitCode()).isEqualTo(1);
        assertThat(second.out()).contains("eskf15, seed 41", "lean.x=2 m/s^2").doesNotContain("0.01 m/s^2");
        assertThat(first.out().lines())
                .containsAll(second.out()
                        .lines()
                        .filter(line -> line.contains("worst"))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"t=5", "=", "it's $HOME; a.b", "--seed", "filter", "Böe\\t\\e[1m\\0"})
    void everyCellCanBeRunAgainWhateverItsNames(String name) throws IOException {
        Path file = write("cells.yaml", AT_REST + """
                matrix: { "NAME.for": [1 s, "2\\ts"], "NAME=2.after": ["NAME"] }
                faults:
                  - { name: "NAME", sensor: gps, fault: dropout, at: 1 s, for: 1 s }
                  - { name: "NAME=2", sensor: gyro, fault: bias, size: 5 dps }
                expect: [{ signal: tilt_error, below: 0.001 deg }]
                """.replace("NAME", name));
        Cli first = Cli.run("run", file, "--filter", "eskf15", "--out", folder.resolve("out"));
        List<Cli> repeats = again(first);
        assertThat(repeats).as(first.err()).hasSize(2);
        assertThat(repeats).extracting(Cli::err).containsOnly("");
        assertThat(repeats.stream().flatMap(repeat -> headings(repeat).stream()))
                .containsExactlyElementsOf(headings(first));
    }

    private static List<String> headings(Cli result) {
        return result.out()
                .lines()
                .filter(line -> line.contains("eskf15, seed"))
                .toList();
    }

    @Test
    void aPlaceAndUnitsAreReadAsPeopleTypeThem() throws IOException {
        String scenario = """
                source: { sim: quadrotor, home: { latitude: 33.9° S, longitude: 151.2° E } }
                steps: [wait: 12 s]
                faults: [{ sensor: barometer, fault: bias, size: 0.001 inHg, at: 6 s }]
                expect: [{ signal: velocity_error, below: 2 kph, from: 5 s }]
                """;
        assertThat(run(write("sydney.yaml", scenario)).exitCode()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyBadFileIsReported(boolean checkOnly) throws IOException {
        write("set/a.yaml", PASSES.replace("below", "blow"));
        write("set/b.yaml", PASSES);
        write("set/c.yaml", "name: a: b\n" + PASSES);
        write("set/d.yaml", "tuning: ../tuning.yaml\n" + PASSES);
        write("tuning.yaml", "gaet: 3");
        Path empty = Files.createDirectory(folder.resolve("empty"));
        Cli result = Cli.run("run", checkOnly ? "--check" : "--jobs=1", empty, folder.resolve("set"), "missing.yaml");
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).hasLineCount(5).contains("empty: ", "a.yaml:3", "c.yaml:1", "d.yaml", "missing.yaml");
        assertThat(result.out()).matches(checkOnly ? "valid .*b.yaml  b\\R" : "");
    }

    @Test
    void aBadFlagIsReportedOnce() {
        assertThat(Cli.run("run", "hil-configs/regression", "--filter", "none").err())
                .hasLineCount(1)
                .contains("--filter");
    }

    @Test
    void aNameCannotSteerTheTerminal() throws IOException {
        assertThat(run(write("named.yaml", "name: \"red\\e[31m\"\n" + PASSES)).out())
                .contains("red\\u001b[31m")
                .doesNotContain("\u001b");
    }

    @Test
    void everyBundledScenarioIsValid() {
        Cli result = Cli.run(
                "run",
                "--check",
                "hil-configs/regression",
                "hil-configs/bench",
                "hil-configs/vehicle",
                "hil-configs/known-failures");
        assertThat(result.err()).isEmpty();
        assertThat(result.out().lines().filter(line -> line.contains("regression")))
                .hasSizeGreaterThanOrEqualTo(12);
    }

    @Test
    void checkRefusesASettingThatTheSourceIgnores() throws IOException {
        Path file = Files.writeString(folder.resolve("windy.yaml"), """
            source: { sim: car, wind: 9 m/s }
            steps: [wait: 20 s]
            expect: [{ signal: tilt_error, below: 5 deg }]
            """);
        Cli result = Cli.run("run", "--check", file);
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("windy.yaml:1", "feels no wind");
        assertThat(result.out()).doesNotContain("valid");
    }
}
