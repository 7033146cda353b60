package dev.hilrig.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.autopilot.Px4Events;
import dev.hilrig.autopilot.mission.FlightPlan;
import dev.hilrig.autopilot.parameter.ParameterFile;
import dev.hilrig.campaign.store.ResultFolder;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Units;
import dev.hilrig.config.YamlNode;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.definition.AnyMessage;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits of docs/limits.md that no parser's own test holds, and what fuzzing has found. */
class ParserLimitsTest {
    private static final String LONG = "1".repeat(1_000_000) + "x";

    @TempDir
    Path folder;

    @Test
    void overlongTextIsRefusedBeforeItIsParsed() {
        assertThatThrownBy(() -> ParameterFile.read("f", "A 1 #" + LONG + "\nB " + LONG))
                .hasMessage("f:2: this line is longer than the limit of 1000 characters");
        assertThatThrownBy(() -> FlightPlan.read("f", "QGC WPL 110\n" + LONG))
                .hasMessageContaining("f:2: this line is longer");
        assertThatThrownBy(() -> LinkAddress.parse("serial:" + LONG)).hasMessageContaining("limit of 1000 characters");
        assertThat(Units.parseNumber("0".repeat(79) + "1")).isEqualTo(1);
        assertThatThrownBy(() -> Units.parseNumber("0".repeat(80) + "1")).isInstanceOf(InputException.class);
    }

    @Test
    void yamlHasLimitsOnDepthAliasesAndValues() {
        String tens = "a: &a [" + "x,".repeat(400) + "x]\nb: &b [" + "*a,".repeat(20) + "*a]\nc: [" + "*b,".repeat(20)
                + "*b]";
        for (String yaml :
                List.of("[".repeat(40) + "]".repeat(40), "a: &a [x]\nb: [" + "*a,".repeat(200) + "*a]", tens)) {
            assertThatThrownBy(() -> YamlNode.read("f", yaml)).hasMessageContaining("the limit of");
        }
    }

    @Test
    void aDeviceWithTwoSlashesIsSpeltSoThatItReadsBack() {
        LinkAddress port = LinkAddress.parse("//./COM12");
        assertThat(LinkAddress.parse(port.toString())).isEqualTo(port);
    }

    @Test
    void px4sTableOfEventsNeedsNumbersAndItsTextsAreCut() throws IOException {
        String table = new String(FuzzSeeds.events().get(0), StandardCharsets.UTF_8);
        assertThat(FuzzTarget.EVENTS.accepts(FuzzSeeds.bytes(table.replace("\"5\"", "\"five\""))))
                .isFalse();

        Px4Events events = new Px4Events(Files.writeString(folder.resolve("events.json"), table.replace("To ", LONG)));
        assertThat(events.textOf(new FrameWriter(1, 1).write(new AnyMessage("EVENT").set("id", 0x1000005)))
                        .orElseThrow())
                .hasSize(1000);
    }

    @Test
    void aResultThatLacksAPartIsRefused() {
        String result = new String(ResultFuzzer.seeds().get(0), StandardCharsets.UTF_8);
        for (String key :
                List.of("source", "events", "verdict", "metrics", "at_s", "degrees_of_freedom", "reproduce")) {
            assertThat(ResultFuzzer.reads(FuzzSeeds.bytes(result.replace('"' + key + '"', "\"other\""))))
                    .as(key)
                    .isFalse();
        }
        assertThat(ResultFuzzer.reads(FuzzSeeds.bytes(result.replaceFirst("\n", "\n" + " ".repeat(64 << 20)))))
                .as("huge plots")
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"summary.json, 256", "runs.jsonl, 64"})
    void aHugeResultFileIsRefused(String name, long limitMib) throws IOException {
        for (String file : List.of("summary.json", "runs.jsonl")) {
            Files.copy(Path.of("src/test/resources/released/1/baseline", file), folder.resolve(file));
        }
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
            file.setLength((limitMib + 1) << 20);
        }
        assertThatThrownBy(() -> ResultFolder.open(folder)).hasMessageContaining("limit of " + limitMib + " MiB");
    }
}
