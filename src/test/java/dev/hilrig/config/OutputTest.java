package dev.hilrig.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
    @TempDir
    Path folder;

    record Figures(double worstM, double[] errorsM) {}

    @Test
    void aFailedWriteLeavesTheOldFileAndNoDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("summary.json"), "old");
        assertThatThrownBy(() -> AtomicFiles.write(file, out -> {
                    out.write("half");
                    throw new IOException("No space left on device");
                }))
                .hasMessage(file + ": No space left on device");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("summary.json");
    }

    @Test
    void jsonHasNullForWhatIsNotFinite() throws IOException {
        Path file = folder.resolve("new/summary.json");
        Json.write(file, new Figures(Double.NaN, new double[] {1.5, Double.POSITIVE_INFINITY}));
        assertThat(Files.readString(file)).isEqualToIgnoringWhitespace("{\"worst_m\":null,\"errors_m\":[1.5,null]}");
    }

    @Test
    void terminalTextCannotMoveTheCursor() {
        assertThat(SafeText.forTerminal("a\u001b[2J\nb")).isEqualTo("a\\u001b[2J\\u000ab");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aShellReadsQuotedWordsBackUnchanged() throws IOException {
        String command = SafeText.forShell(List.of("printf", "%s|", "it's", "$HOME `x` *", "", "a.yaml"));
        byte[] printed =
                new ProcessBuilder("sh", "-c", command).start().getInputStream().readAllBytes();
        assertThat(new String(printed, StandardCharsets.UTF_8)).isEqualTo("it's|$HOME `x` *||a.yaml|");
    }
}
