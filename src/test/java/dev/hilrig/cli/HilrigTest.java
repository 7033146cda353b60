package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.testing.Cli;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HilrigTest {
    @ParameterizedTest
    @ValueSource(strings = {"run", "bridge", "replay", "doctor", "sim", "limit", "merge"})
    void everyCommandHasHelp(String command) {
        Cli result = Cli.run(command, "--help");
        assertThat(result.exitCode()).isZero();
        assertThat(result.out()).contains("Usage: hilrig " + command);
    }

    @ParameterizedTest
    @CsvSource({
        "runn, did you mean run?",
        "--frobnicate, --frobnicate",
        "--verison, did you mean --version?",
        "--verbose, see hilrig --help"
    })
    void aWrongWordGetsOneLineAndNoVerdict(String word, String cause) {
        Cli result = Cli.run(word);
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).hasLineCount(1).contains(cause);
    }
}
