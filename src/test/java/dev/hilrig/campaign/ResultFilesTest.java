package dev.hilrig.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hilrig.config.Json;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultFilesTest {
    @TempDir
    Path folder;

    @Test
    void aFailureLeavesItsTlogAndACommandThatGivesTheSameRun() throws Exception {
        Path out = folder.resolve("out");
        Cli run = Campaigns.run(scenario("1 mm", ""), out, "--seeds", 2);
        JsonNode worst = Json.read(out.resolve("summary.json")).at("/scenarios/0/worst_runs/0");
        String[] words = (worst.get("reproduce").asText() + " --out " + folder.resolve("again"))
                .replaceFirst(".*? run ", "run ")
                .split(" ");
        Cli again = Cli.run((Object[]) words);

        assertThat(run.exitCode()).isEqualTo(again.exitCode()).isEqualTo(1);
        String tlog = "tlogs/standing-seed-" + worst.get("seed") + ".tlog";
        assertThat(out.resolve(tlog))
                .isNotEmptyFile()
                .hasSameBinaryContentAs(folder.resolve("again").resolve(tlog));
        assertThat(junit(out, "concat(/testsuites/@tests, /testsuites/@failures, /testsuites/@errors)"))
                .isEqualTo("210");
        assertThat(junit(out, "//testcase[2]/failure"))
                .contains("a.yaml:10", "0 of 2 passed", worst.get("reproduce").asText(), tlog);
    }

    @Test
    void aTlogThatIsAlreadyThereIsNeverReplaced() throws IOException {
        Path out = folder.resolve("out");
        Path earlier = Files.writeString(
                Files.createDirectories(out.resolve("tlogs")).resolve("standing-seed-1.tlog"), "mine");
        Campaigns.run(scenario("1 mm", ""), out);
        Campaigns.run(scenario("1 mm", ""), out);

        assertThat(earlier).hasContent("mine");
        assertThat(out.resolve("tlogs").toFile().list())
                .containsExactlyInAnyOrder("standing-seed-1.tlog", "standing-seed-1-2.tlog");
    }

    @Test
    void anInvalidRunIsAnErrorInJunitAndNamesStayText() throws Exception {
        Path out = folder.resolve("out");
        Path scenario = Campaigns.standing(folder.resolve("a.yaml"), "NAME", "50 m", "");
        String escaped = Json.MAPPER.writeValueAsString(Campaigns.HOSTILE).replace("{}", "{}\\e[2J\\uFFFF");
        Files.writeString(
                scenario,
                Files.readString(scenario).replace("'NAME'", escaped).replace("sensor: gps", "sensor: tracker"));
        Cli run = Campaigns.run(scenario, out, "--seeds", 2);

        assertThat(run.exitCode()).as(run.err()).isEqualTo(2);
        assertThat(run.out()).contains(Campaigns.HOSTILE).doesNotContain("\033");
        assertThat(junit(out, "//testsuite/@name")).isEqualTo(Campaigns.HOSTILE + "\\u001b[2J\uFFFD");
        assertThat(junit(out, "concat(count(//testcase), count(//error))")).isEqualTo("33");
    }

    @Test
    void aWorseGpsFailsAgainstTheBaselineThoughEveryExpectationPasses() throws Exception {
        Path baseline = folder.resolve("baseline");
        Path out = folder.resolve("out");
        Campaigns.run(scenario("50 m", "sensors: rtk"), baseline, "--seeds", 5);
        // As Git on Windows would check it out.
        Files.writeString(
                baseline.resolve("runs.jsonl"),
                Files.readString(baseline.resolve("runs.jsonl")).replace("\n", "\r\n"));

        Cli same = Campaigns.run(scenario("50 m", "sensors: rtk"), out, "--seeds", 5, "--baseline", baseline);
        assertThat(same.out()).contains("PASS  1 of 1 scenario passed, in 5 runs; no regression in");
        assertThat(same.exitCode()).isZero();

        Cli worse = Campaigns.run(scenario("50 m", ""), out, "--seeds", 5, "--baseline", baseline);
        assertThat(worse.out())
                .contains(
                        "REGRESSION  Standing: horizontal_error RMS from",
                        "5 paired runs",
                        "has changed since the baseline");
        assertThat(worse.exitCode()).isEqualTo(1);
        assertThat(junit(out, "//testsuite[@name='baseline']//failure/@message"))
                .contains("horizontal_error RMS");

        Cli overwriting = Campaigns.run(scenario("50 m", ""), baseline.resolve("."), "--baseline", baseline);
        assertThat(overwriting.err()).contains("would replace its own baseline");
    }

    @Test
    void aBaselineIsMatchedByScenarioWhateverTheOrder() {
        Path baseline = folder.resolve("baseline");
        Campaigns.run(scenario("50 m", "matrix: { sensors: [rough, typical, rtk] }"), baseline, "--seeds", 2);
        Cli now = Campaigns.run(
                scenario("50 m", "matrix: { sensors: [rtk, ideal, typical] }"),
                folder.resolve("out"),
                "--seeds",
                2,
                "--baseline",
                baseline);

        assertThat(now.out())
                .contains("[sensors=ideal]: not in the baseline", "[sensors=rough]: in the baseline, but not run now");
        assertThat(Json.read(folder.resolve("out/summary.json"))
                        .at("/baseline/changes")
                        .findValues("worse_by"))
                .hasSizeGreaterThan(10)
                .allMatch(change -> change.asDouble() == 0);
    }

    @ParameterizedTest
    @CsvSource({
        "--seeds,0,from 1 to 1000000",
        "--seeds,1000001,from 1 to 1000000",
        "--shard,0/4,no shard 0/4",
        "--shard,5/4,no shard 5/4",
        "--shard,3,written K/N",
        "--jobs,0,from 1 to 1024",
        "--min-pass-rate,0.95,is in percent",
        "--min-pass-rate,101,from 0 to 100",
        "--tolerance,5,without --baseline",
        "--baseline,nowhere,no such folder"
    })
    void aWrongFlagIsRefusedBeforeAnythingIsWritten(String flag, String value, String cause) {
        Cli run = Campaigns.run(scenario("50 m", ""), folder.resolve("out"), flag, value);

        assertThat(run.err()).contains(cause).hasLineCount(1);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void seedsNeverCountPastWhatTheSeedFlagTakes() {
        Cli run = Campaigns.run(
                scenario("50 m", ""), folder.resolve("out"), "--seed", Overrides.LARGEST_SEED, "--seeds", 2);

        assertThat(run.err()).contains("there are not 2 seeds");
    }

    private Path scenario(String limit, String more) {
        return Campaigns.standing(folder.resolve("a.yaml"), "Standing", limit, more);
    }

    private static String junit(Path out, String query) throws Exception {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        query,
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(out.resolve("junit.xml").toFile()));
    }
}
