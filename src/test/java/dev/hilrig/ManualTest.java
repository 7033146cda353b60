package dev.hilrig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The tutorial's commands print what it quotes, and the manual's links lead somewhere. */
class ManualTest {
    private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^```(\\w*)\\R(.*?)^```");
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
    private static final String RUN = "scripts/hilrig run ";

    /** The files and folders that the tutorial makes in the checkout. The test makes them in {@link #folder}. */
    private static final Set<String> MADE = Set.of("glitch.yaml", "barometer.yaml", "baseline", "results");

    @TempDir
    Path folder;

    @Test
    void theTutorialsCommandsPrintWhatItQuotes() throws IOException {
        String tutorial = Files.readString(Path.of("docs/tutorial.md"));
        List<MatchResult> blocks = CODE_BLOCK.matcher(tutorial).results().toList();
        writeScenarios(tutorial, blocks);

        List<Integer> exitCodes = new ArrayList<>();
        String printed = "";
        for (MatchResult block : blocks) {
            if (block.group(1).equals("sh")) {
                String code = block.group(2);
                Cli cli = run(code.substring(code.indexOf(RUN) + RUN.length()).strip());
                exitCodes.add(cli.exitCode());
                printed = cli.out().replace(folder + folder.getFileSystem().getSeparator(), "");
            } else if (block.group(1).equals("text")) {
                assertThat(printed).containsSubsequence(quotedParts(block.group(2)));
            }
        }
        assertThat(exitCodes).containsExactly(0, 1, 0, 0, 0, 1);
    }

    private void writeScenarios(String tutorial, List<MatchResult> blocks) throws IOException {
        List<String> shown = blocks.stream()
                .filter(block -> block.group(1).equals("yaml"))
                .map(block -> block.group(2))
                .toList();
        String outage = Files.readString(Path.of("hil-configs/regression/gps-outage.yaml"));
        assertThat(outage).endsWith(shown.get(0));

        String from = "fault: dropout";
        String to = "fault: glitch, size: 30 m";
        assertThat(tutorial).contains("sed 's/" + from + "/" + to + "/'");
        Files.writeString(folder.resolve("glitch.yaml"), outage.replace(from, to));
        Files.writeString(folder.resolve("barometer.yaml"), shown.get(1));
    }

    private Cli run(String arguments) {
        List<Object> words = new ArrayList<>(List.of("run"));
        for (String word : arguments.split(" ", -1)) {
            words.add(MADE.contains(word) ? folder.resolve(word) : word);
        }
        if (!words.contains("--out")) {
            words.addAll(List.of("--out", folder.resolve("hilrig-out")));
        }
        return Cli.run(words.toArray());
    }

    /** The text between ellipses. The launcher's name is left out, because it depends on how hilrig was started. */
    private static List<String> quotedParts(String quote) {
        return Arrays.stream(quote.split("…|\\R|scripts/hilrig", -1))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            Stream<Path> readmes = Stream.of(".", "examples", "firmware-stubs").map(dir -> Path.of(dir, "README.md"));
            return Stream.concat(readmes, docs.filter(page -> page.toString().endsWith(".md")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void relativeLinksAndAnchorsResolve(Path page) throws IOException {
        for (MatchResult link : RELATIVE_LINK.matcher(prose(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).as("%s in %s", link.group(), page).exists();
            if (link.group(2) != null) {
                assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
            }
        }
    }

    private static String prose(Path page) throws IOException {
        return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
    }

    /** The anchors that GitHub gives a page's headings. */
    private static List<String> anchors(Path page) throws IOException {
        return HEADING.matcher(prose(page))
                .results()
                .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
                .map(title -> title.replaceAll("[^\\w -]", "").replace(' ', '-'))
                .toList();
    }
}
