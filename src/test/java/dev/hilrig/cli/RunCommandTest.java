package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
        String again = first.out()
                .lines()
                .filter(line -> line.startsWith("again "))
                .findFirst()
                .orElseThrow();
        List<String> words = Pattern.compile("'[^']*'|\\S+")
                .matcher(again + " --out " + folder.resolve("second"))
                .results()
                .map(MatchResult::group)
                .map(word -> word.replace("'", ""))
                .skip(2)
                .toList();
        Cli second = Cli.run(words.toArray());
        assertThat(second.exitCode()).isEqualTo(1);
        assertThat(second.out()).contains("eskf15, seed 41", "lean.x=2 m/s^2").doesNotContain("0.01 m/s^2");
        assertThat(first.out().lines())
                .containsAll(second.out()
                        .lines()
                        .filter(line -> line.contains("worst"))
                        .toList());
    }

    @Test
    void aNameCannotSteerTheTerminal() throws IOException {
        assertThat(run(write("named.yaml", "name: \"red\\e[31m\"\n" + PASSES)).out())
                .contains("red\\u001b[31m")
                .doesNotContain("\u001b");
    }

    @Test
    void everyBundledScenarioIsValid() {
        Cli result = Cli.run("run", "--check", "hil-configs/regression", "hil-configs/bench");
        assertThat(result.err()).isEmpty();
        assertThat(result.out().lines().filter(line -> line.contains("regression")))
                .hasSizeGreaterThanOrEqualTo(12);
    }
}
