package dev.hilrig.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RebootAndRepeatTest {
    @TempDir
    Path folder;

    @Test
    void eachRoundOfARepeatIsRunAndJudged() {
        RunResult result = Written.run(
                "source: { sim: quadrotor }",
                "steps: [repeat: { times: 2, steps: [repeat: { times: 2, steps: [wait: 1 s] }, until: { signal: imu_rate, above: 1 Hz, holds_for: 1 s }] }]",
                Written.ANY_EXPECTATION);

        assertThat(result.spec().steps())
                .extracting(StepSpec::name)
                .containsExactly("wait", "wait", "until", "wait", "wait", "until");
        assertThat(result.expectations().get(1).fromS()).isBetween(5.0, 5.3);
        assertThat(result.durationS()).isBetween(6.0, 6.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            link: "udpin:1" | reboot: ./cycle.sh                              | reboot: { run: ./power-cycle.sh }
            link: "udpin:1" | reboot: { run: "" }                             | the command is empty
            link: "udpin:1" | reboot: { timeout: 1 s }                        | "run"
            sitl: px4       | reboot: { run: x }                              | only a board on a "link"
            sim: quadrotor  | reboot: { run: x }                              | this step needs
            sim: quadrotor  | repeat: { times: 2, steps: [] }                 | has no steps
            sim: quadrotor  | repeat: { times: 501, steps: [arm, land] }      | at most 1000 steps
            sim: quadrotor  | { name: a, repeat: { times: 2, steps: [arm] } } | do not go together
            """)
    void aMistakeIsNamedAtItsLine(String source, String step, String cause) {
        assertThatThrownBy(() ->
                        Written.cells("source: { " + source + " }", "steps: [" + step + "]", Written.ANY_EXPECTATION))
                .hasMessageStartingWith("test.yaml:2")
                .hasMessageContaining(cause);
    }

    @Test
    void aCheckShowsEveryProgramAndStartsNone() throws IOException {
        Path board = Files.writeString(folder.resolve("board.yaml"), """
                source: { link: "udpin:1" }
                steps: [reboot: { run: [touch, "a b\\e"] }]
                """ + Written.ANY_EXPECTATION);
        Path sitl = Files.writeString(folder.resolve("sitl.yaml"), """
                source: { sitl: px4, program: mine }
                steps: [reboot]
                """ + Written.ANY_EXPECTATION);

        assertThat(Cli.run("run", board, sitl, "--check").out())
                .contains(
                        "(starts the command `touch 'a b\\u001b'`)",
                        "(starts the SITL program `" + folder.resolve("mine"));
        assertThat(Cli.run("run", board, "--check", "--reboot-with", "./other").out())
                .contains("`./other`")
                .doesNotContain("touch");
        assertThat(folder.toFile().list()).hasSize(2);
    }
}
