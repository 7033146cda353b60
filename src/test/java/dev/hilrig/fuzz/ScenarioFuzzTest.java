package dev.hilrig.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.config.TextFiles;
import dev.hilrig.scenario.read.ScenarioFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Swaps the words of the library's scenarios for each other and for awkward ones, which reaches far more than random bytes. */
class ScenarioFuzzTest {
    private static final int TRIES = 1000;
    private static final String WORD_EDGES = "(?<=[\\s{}\\[\\],:])|(?=[\\s{}\\[\\],:])";
    private static final List<String> AWKWARD = List.of(
            "",
            "[]",
            "{}",
            "~",
            "0",
            "-1",
            "1e308",
            "1e-320",
            ".nan",
            "99999999999999999999",
            "\"\\0\"",
            "*a",
            ".",
            "''");

    @Test
    void aMangledScenarioIsReadOrRefusedButNeverCrashes() {
        List<List<String>> library = ScenarioFiles.find(List.of(Path.of("hil-configs/regression"))).stream()
                .map(file ->
                        List.of(TextFiles.read(file).replaceAll("#.*\n", "").split(WORD_EDGES)))
                .toList();
        Random random = new Random(8);
        int read = 0;
        for (int i = 0; i < TRIES; i++) {
            List<String> words = new ArrayList<>(any(library, random));
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                String word = any(random.nextBoolean() ? AWKWARD : any(library, random), random);
                words.set(placeOfAWord(words, random), word);
            }
            read += FileFuzzer.readsScenario(String.join("", words).getBytes(StandardCharsets.UTF_8)) ? 1 : 0;
        }
        assertThat(read).as("mangled scenarios that are still valid").isBetween(5, TRIES / 2);
    }

    private static int placeOfAWord(List<String> words, Random random) {
        int at = random.nextInt(words.size());
        return words.get(at).length() > 1 ? at : placeOfAWord(words, random);
    }

    private static <T> T any(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }
}
