package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hilrig.config.Json;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitCommandTest {
    private static final String VARY = "--vary cut.for --from 0 --to 8s";

    /** ODOMETRY goes out every 20 ms, so the gap is the cut and at most two periods more. */
    private static final String CUT = """
            name: <b>cut</b>
            source: { sim: quadrotor }
            steps: [wait: 7 s]
            faults: [{ name: cut, link: outbound, fault: cut, at: 4 s, for: 1 s }]
            expect: [{ signal: odometry_gap, statistic: max, below: 1200 ms, from: 3 s }]
            """;

    @TempDir
    Path folder;

    private Cli limit(String scenario, String flags) throws IOException {
        List<Object> words = new ArrayList<>(List.of("limit", Files.writeString(folder.resolve("s.yaml"), scenario)));
        for (String word : (flags.contains("--out") ? flags : flags + " --out @out").split(" ", -1)) {
            words.add(word.startsWith("@") ? folder.resolve(word.substring(1)) : word);
        }
        return Cli.run(words.toArray());
    }

    private JsonNode summary() {
        return Json.read(folder.resolve("out/summary.json"));
    }

    @Test
    void aKnownLimitIsFoundThoughZeroIsRefusedAndTheHardEndOutlastsTheSteps() throws IOException {
        Cli cli = limit(CUT, VARY);
        assertThat(cli.exitCode()).as(cli.out() + cli.err()).isZero();
        assertThat(summary().get("largest_passing").asDouble()).isBetween(1.16 / 1.02, 1.2);
        assertThat(cli.out()).contains("at 0 s: no verdict", "at 8 s: no verdict");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("&lt;b&gt;cut")
                .doesNotContain("<b>cut");

        JsonNode cell = summary().at("/cells/0");
        String failing = "cut.for=" + cell.at("/first_failing/text").asText();
        assertThat(cli.out()).contains("s.yaml --set '" + failing + "' --seed ");
        assertThat(runWith(failing).exitCode()).isEqualTo(1);
        assertThat(runWith("cut.for=" + cell.at("/last_passing/text").asText()).exitCode())
                .isZero();
    }

    private Cli runWith(String setting) {
        return Cli.run("run", folder.resolve("s.yaml"), "--set", setting, "--out", folder.resolve("run"));
    }

    @Test
    void eachCellHasItsOwnLimitAndTheWeakestIsTheFigure() throws IOException {
        // From 6.2 s, a cut of more than 0.8 s outlasts the steps.
        Cli cli = limit(
                CUT + "matrix: { cut.at: [4 s, 6.2 s], cut.for: [1 s, 2 s] }", "--vary cut.for --from 0.5s --to 2s");
        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(summary().get("cells"))
                .extracting(cell -> cell.get("outcome").asText())
                .containsExactly("FOUND", "UNRESOLVED");
        assertThat(summary().get("largest_passing").asDouble()).isBetween(0.78, 0.86);
        assertThat(cli.out()).contains("was cut short", "--only 'cut.at=4 s'");
        assertThat(folder.resolve("out/junit.xml")).content().contains("tests=\"2\" failures=\"0\" errors=\"1\"");
    }

    @Test
    void aRangeThatMissesTheLimitSaysSo() throws IOException {
        assertThat(limit(CUT, "--vary cut.for --from 0.5s --to 0.51s").exitCode())
                .isZero();
        assertThat(summary().at("/cells/0/outcome").asText()).isEqualTo("BEYOND_RANGE");
        Cli backwards = limit(CUT, "--vary cut.for --from 1.4s --to 1s");
        assertThat(backwards.exitCode()).isEqualTo(1);
        assertThat(backwards.out()).contains("not monotonic", "swap --from and --to");
        assertThat(summary().get("smallest_passing").isNull()).isTrue();
    }

    @Test
    void aBaselineHoldsTheLimit() throws IOException {
        limit(CUT, VARY + " --out @before");
        String against = VARY + " --baseline @before";
        assertThat(limit(CUT.replace("1200 ms", "1150 ms"), against).exitCode()).isZero();
        Cli worse = limit(CUT.replace("1200 ms", "1000 ms"), against);
        assertThat(worse.exitCode()).isEqualTo(1);
        assertThat(worse.out()).contains("REGRESSION");
        assertThat(limit(CUT, "--vary cut.for --from 0.5s --to 0.51s --baseline @before")
                        .exitCode())
                .isEqualTo(2);
        assertThat(limit(CUT, against + " --seeds 2").err()).contains("the baseline had --seeds 1");
        assertThat(limit(CUT, against + " --out @before").err()).contains("would replace its own baseline");
        assertThat(limit(CUT, against.replace("cut.for", "cut.at")).err()).contains("the baseline varies cut.for");

        Path file = folder.resolve("before/summary.json");
        Files.writeString(file, Files.readString(file).replace("\"value\"", "\"valve\""));
        assertThat(limit(CUT, against).err()).contains("has been changed");
    }

    @Test
    void aBaselineInAnotherKindOfUnitIsRefused() throws IOException {
        String biased = CUT.replace("link: outbound, fault: cut", "sensor: barometer, fault: bias, size: 1 m");
        limit(biased, "--vary cut.size --from 3m --to 3.01m --out @before");
        assertThat(limit(biased, "--vary cut.size --from 4Pa --to 4.01Pa --baseline @before")
                        .err())
                .contains("the same kind of unit");
        assertThat(limit(biased, "--vary cut.size --from 10ft --to 10.01ft --baseline @before")
                        .exitCode())
                .isZero();
    }

    @Test
    void aCellThatHasLeftTheMatrixIsMissed() throws IOException {
        String vary = "--vary cut.for --from 0.5s --to 0.501s";
        String both = CUT + "matrix: { cut.at: [4 s, 5 s] }";
        limit(both, vary + " --out @before");
        Cli fewer = limit(CUT + "matrix: { cut.at: [4 s] }", vary + " --baseline @before");
        assertThat(fewer.exitCode()).isEqualTo(2);
        assertThat(fewer.out()).contains("5 s]: in the baseline, but not searched now");
        assertThat(limit(both, vary + " --baseline @before --only cut.at=4s").exitCode())
                .isZero();
    }

    @Test
    void onePartOfTheWindCanBeSet() throws IOException {
        String windy = CUT.replace("quadrotor", "quadrotor, wind: { speed: 1 m/s, from: 90 deg }");
        Path file = Files.writeString(folder.resolve("s.yaml"), windy);
        Path typed = Files.writeString(folder.resolve("typed.yaml"), windy.replace("1 m/s", "7 m/s"));
        Overrides set = Overrides.NONE.with(List.of(), List.of("source.wind.speed=7 m/s"));
        assertThat(ScenarioReader.read(file, set).get(0).fingerprint())
                .isEqualTo(ScenarioReader.read(typed, Overrides.NONE).get(0).fingerprint());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --vary cutt.for --from 1s --to 2s | did you mean "cut.for"
            --vary cut.for --from 1 --to 2 | needs a unit
            --vary cut.for --from 1m --to 2m | wrong kind of unit
            --vary cut.for --from 1s --to 2s --only filter=eskf15 | no cell with filter=eskf15
            --vary cut.for --from 1s --to 2s --min-pass-rate 0 | every value would pass
            --vary cut.for --from 1s --to 2s --seeds 0 | number of seeds
            --vary cut.for --from 1s --to 2s --out @s.yaml | is in the way
            --vary tuning --from 1 --to 2 --estimator-component 197 | another flag replaces it
            """)
    void badInputIsRefusedBeforeAnyRun(String flags, String cause) throws IOException {
        Cli cli = limit(CUT, flags);
        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.out()).isEmpty();
        assertThat(cli.err()).contains(cause);
    }
}
