package dev.hilrig.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlNodeTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEveryUnicodeEncodingWithOrWithoutAMark(String encoding) throws IOException {
        for (String mark : new String[] {"", "\uFEFF"}) {
            String text = mark + "Name: Zürich\t\r\n\r\nHolds-For:\u00A010s\r\n";
            YamlNode root = YamlNode.read(Files.writeString(folder.resolve("a.yaml"), text, Charset.forName(encoding)));
            assertThat(root.require("name").text()).isEqualTo("Zürich");
            assertThat(root.require("holds_for").quantity(Dimension.TIME)).isEqualTo(10);
            assertThat(root.require("holds_for").line()).isEqualTo(3);
        }
    }

    @Test
    void doesNotGuessACodePage() throws IOException {
        Path file = Files.writeString(folder.resolve("a.yaml"), "a: 1\nb: 3°\n", StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> YamlNode.read(file))
                .hasMessage(file + ":2: this is not UTF-8 text; save the file as UTF-8");
    }

    @Test
    void refusesAFilePastTheLimit() throws IOException {
        Path file = Files.write(folder.resolve("a.yaml"), new byte[TextFiles.MAX_BYTES + 1]);
        assertThatThrownBy(() -> YamlNode.read(file)).hasMessageContaining("limit of 1 MiB");
    }

    static Stream<Arguments> badFiles() {
        StringBuilder bomb = new StringBuilder("a0: &a0 [x, x, x, x]\n");
        for (int i = 1; i < 20; i++) {
            bomb.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(4) + "]\n");
        }
        return Stream.of(
                arguments("below: 1 m\nBelow: 2 m", "f:2: \"Below\" is given twice; the first is on line 1"),
                arguments("\nbelwo: 1 m", "f:2: unknown key \"belwo\"; did you mean \"below\"?"),
                arguments("{ below: 1,5 m }", "f:1: a comma cuts the number"),
                arguments("{ below:1 m }", "needs a space after its colon"),
                arguments("a: 1\nname: GPS: outage # note", "f:2: a colon and a space start a new key"),
                arguments("- name: 🛰 GPS: outage # note", "needs quotes: name: \"🛰 GPS: outage\";"),
                arguments("name: Step 1:\nb: 2", "needs quotes: name: \"Step 1:\";"),
                arguments("- { at: 1 s, name: GPS: lost, for: 2 s }", "needs quotes: name: \"GPS: lost\";"),
                arguments("{ sensor: gps fault: dropout }", "put a comma before it"),
                arguments("a: 1\n  b: 2", "f:2: not valid YAML"),
                arguments("```yaml\nbelow: 1 m\n```", "f:1: a Markdown code fence"),
                arguments("a:\n\tb: 1", "f:2: indented with a tab"),
                arguments("a: [1,\nb: 2", "from line 1"),
                arguments("a: 1\nb: \u0007", "f:2: the control character"),
                arguments("below: 1 m\n---\nbelow: 2 m", "f:3: a second document"),
                arguments("a: 1\nb: !%3", "f:2: not valid YAML"),
                arguments("a: 1\nb: \"\\UFFFFFFFF\"", "f:2: not valid YAML"),
                arguments("- 1", "should hold keys and values, but holds a list"),
                arguments("below:", "\"below\" should hold a single value, but holds nothing"),
                arguments("below: 3 s", "f:1: below: \"3 s\" has the wrong kind of unit"),
                arguments("[".repeat(10_000), "limit"),
                arguments("a: &a [*a]", "limit"),
                arguments(bomb.toString(), "limit"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("badFiles")
    void namesThePlaceAndTheCause(String text, String message) {
        assertThatThrownBy(() -> YamlNode.read("f", text)
                        .allow("below", "above")
                        .require("below")
                        .quantity(Dimension.LENGTH))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void followsAliasesAndMergeKeys() {
        YamlNode root = YamlNode.read("f", "base: &base { a: 1, b: 2 }\nmine: { <<: *base, b: 3 }");
        assertThat(root.require("mine").toPlain()).isEqualTo(Map.of("a", "1", "b", "3"));
    }

    @Test
    void anOverlayChangesOnlyWhatItNames() {
        YamlNode merged = YamlNode.read("f", "gps: { a: 1, b: 2 }").overlay(YamlNode.read("g", "\nGPS: { b: 3 }"));
        assertThat(merged.toPlain()).isEqualTo(Map.of("gps", Map.of("a", "1", "b", "3")));
        assertThat(merged.require("gps").require("b").location()).isEqualTo("g:2");
    }

    @Test
    void keepsEveryDigitOfAWholeNumber() {
        assertThat(YamlNode.read("f", "9007199254740993").integer(0, Long.MAX_VALUE))
                .isEqualTo(9_007_199_254_740_993L);
        assertThatThrownBy(() -> YamlNode.read("f", "1.5").integer(0, 9))
                .hasMessageContaining("whole number from 0 to 9");
    }
}
