package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.campaign.Campaigns;
import dev.hilrig.config.SafeText;
import dev.hilrig.testing.ChildJvm;
import dev.hilrig.testing.Tools;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalTest {
    private static final String ESCAPE = "\u001b";

    @TempDir
    Path folder;

    private static String shown(int columns, boolean colour, String text, String... arguments) {
        StringWriter screen = new StringWriter();
        try (PrintWriter out =
                new PrintWriter(new TerminalWriter(screen, new Terminal(columns, colour), List.of(arguments)))) {
            out.print(text);
        }
        return screen.toString();
    }

    /** Runs the command in a process of its own, on a pseudo-terminal of 50 columns. */
    private String onTerminal(String environment, String redirection) throws IOException, InterruptedException {

        Path scenario = Campaigns.standing(folder.resolve("a.yaml"), "Standing", "50 m", "");
        String command = SafeText.forShell(ChildJvm.command(
                Hilrig.class,
                "run",
                scenario.toString(),
                "--out",
                folder.resolve("out").toString()));
        Path launcher = Files.writeString(
                folder.resolve("run.sh"), "stty cols 50; env -u COLUMNS " + environment + " " + command + redirection);
        Process script = new ProcessBuilder(
                        Tools.require("script").toString(),
                        "-qec",
                        SafeText.forShell(List.of("sh", launcher.toString())),
                        "/dev/null")
                .start();
        String printed = new String(script.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(script.waitFor()).as(printed).isZero();
        return printed;
    }

    @Test
    void aTerminalGetsColourAndLinesOfItsWidth() throws Exception {
        String printed = onTerminal("TERM=xterm NO_COLOR=", "");

        assertThat(printed).contains(ESCAPE + "[1;32mPASS" + ESCAPE + "[0m");
        assertThat(printed.replaceAll(ESCAPE + "\\[[\\d;]*m", "").lines())
                .filteredOn(line -> !line.contains(folder.toString()))
                .hasSizeGreaterThan(4)
                .allMatch(line -> line.length() <= 50);
    }

    @Test
    void aPipeGetsPlainWholeLinesEvenIfTheCommandWasTypedOnATerminal() throws Exception {
        String printed = onTerminal("TERM=xterm NO_COLOR=", " | cat");

        assertThat(printed).doesNotContain(ESCAPE).contains("PASS  a.yaml:10  horizontal_error below 50 m from 3 s");
    }

    @Test
    void noColorAndADumbTerminalTurnColourOff() {
        assertThat(Terminal.of("24 100", Map.of("TERM", "xterm"))).isEqualTo(new Terminal(100, true));
        assertThat(Terminal.of("24 100", Map.of("TERM", "xterm", "NO_COLOR", "0")))
                .isEqualTo(new Terminal(100, false));
        assertThat(Terminal.of("0 0", Map.of("TERM", "dumb"))).isEqualTo(new Terminal(80, false));
        assertThat(shown(80, false, "FAIL  a\n")).isEqualTo("FAIL  a\n");
        assertThat(shown(80, true, "FAIL  a\n")).isEqualTo(ESCAPE + "[1;31mFAIL" + ESCAPE + "[0m  a\n");
    }

    @Test
    void aLineHangsUnderItsTextAndANumberStaysWithItsUnit() {
        assertThat(shown(28, false, "PASS  tilt_error is below 3 deg all along\n"))
                .isEqualTo("PASS  tilt_error is below\n      3 deg all along\n");
    }

    @Test
    void whatIsCopiedOrRedrawnStaysInOnePiece() {
        String again = "again hilrig run 'a b.yaml' --seed 3 --filter eskf15\n";
        String bar = "\r[#####     ] 50 of 100 runs, 3 s left";
        assertThat(shown(20, false, again + bar)).isEqualTo(again + bar);
        assertThat(shown(20, false, "cannot open the file my own tests/a b.yaml\n", "my own tests/a b.yaml"))
                .contains("my own tests/a b.yaml");
    }

    @Property(seed = "1", tries = 300)
    void everyWordStaysWholeAndOnlyALongWordOverflows(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int columns = random.nextInt(10, 120);
        List<String> words = Stream.generate(() -> "a-b.c/".repeat(6).substring(0, random.nextInt(1, 36)))
                .limit(random.nextInt(1, 40))
                .toList();
        String screen = shown(columns, false, " ".repeat(random.nextInt(5)) + String.join(" ", words) + "\n");

        assertThat(screen.strip().split("\\s+")).containsExactlyElementsOf(words);

        assertThat(screen.lines()
                        .filter(row -> row.length() > columns && row.strip().contains(" ")))
                .allMatch(row -> Stream.of(row.split(" ")).anyMatch(word -> word.length() > columns));
    }
}
