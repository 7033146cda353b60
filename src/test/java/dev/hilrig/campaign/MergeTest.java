package dev.hilrig.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.config.Json;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeTest {
    @TempDir
    static Path folder;

    private static Path scenario;

    @TempDir
    Path out;

    @BeforeAll
    static void runShards() {
        scenario = Campaigns.standing(
                folder.resolve("a.yaml"), "Standing", "0.6 m", "matrix: { filter: [mekf18, eskf15] }");
        for (int k = 1; k <= 3; k++) {
            Campaigns.run(scenario, shard(k), "--seeds", 8, "--shard", k + "/3", "--jobs", 1);
        }
    }

    @Test
    void shardsGiveExactlyTheFilesOfOneLargeRun() throws IOException {
        Path whole = out.resolve("whole");
        Path merged = out.resolve("merged");
        Cli run = Campaigns.run(scenario, whole, "--seeds", 8, "--jobs", 3);
        Cli merge = Cli.run("merge", shard(3), shard(1), shard(2), "--out", merged);

        assertThat(Json.read(whole.resolve("summary.json"))
                        .at("/scenarios/0/pass_rate/passed")
                        .asInt())
                .isBetween(1, 7);
        assertThat(merge.exitCode()).isEqualTo(run.exitCode()).isEqualTo(1);
        assertThat(merge.out().replace(merged.toString(), whole.toString())).isEqualTo(run.out());
        assertThat(files(merged)).isEqualTo(files(whole)).hasSizeGreaterThan(6);
        for (Path file : files(whole)) {
            assertThat(merged.resolve(file)).hasSameBinaryContentAs(whole.resolve(file));
        }
    }

    @Test
    void moreShardsThanRunsStillMerge() {
        Path one = Campaigns.standing(out.resolve("b.yaml"), "One", "50 m", "");
        assertThat(Campaigns.run(one, out.resolve("1"), "--shard", "1/2").exitCode())
                .isZero();
        assertThat(Campaigns.run(one, out.resolve("2"), "--shard", "2/2").exitCode())
                .isZero();

        assertThat(Cli.run("merge", out.resolve("1"), out.resolve("2"), "--out", out.resolve("all"))
                        .out())
                .contains("PASS  2 of 2 expectations passed");
    }

    @Test
    void missingAndRepeatedShardsAreRefusedByName() {
        assertRefused("shards 1/3, 3/3 are missing", shard(2));
        assertRefused("shard 2/3 is missing", shard(1), shard(3));
        assertRefused("shard 1/3 is given twice: in " + shard(1), shard(1), shard(2), shard(3), shard(1));
        assertRefused(folder + ": holds no summary.json", shard(1), shard(2), folder);
    }

    @Test
    void aShardOfAnotherCampaignIsRefusedWithTheDifference() {
        Path other = out.resolve("other");
        String start = other + " is not of the same campaign as " + shard(1) + ": ";

        Campaigns.run(scenario, other, "--seeds", 1, "--shard", "3/3");
        assertRefused(start + "--seeds 1 against 8", shard(1), shard(2), other);
        Campaigns.run(scenario, other, "--seeds", 8, "--shard", "30/30");
        assertRefused(start + "shard 30/30 against 1/3", shard(1), shard(2), other);
        Campaigns.run(scenario, other, "--seeds", 8, "--shard", "3/3", "--seed", 9);
        assertRefused("starts at seed 9 against 1", shard(1), shard(2), other);
        Path edited =
                Campaigns.standing(out.resolve("a.yaml"), "Standing", "50 m", "matrix: { filter: [mekf18, eskf15] }");
        Campaigns.run(edited, other, "--seeds", 8, "--shard", "3/3");
        assertRefused("'Standing [filter=mekf18]' has a changed scenario", shard(1), shard(2), other);
    }

    @Test
    void aDamagedShardIsRefused() throws IOException {
        Path damaged = Files.createDirectory(out.resolve("damaged"));
        String summary = Files.readString(shard(3).resolve("summary.json"));
        String runs = Files.readString(shard(3).resolve("runs.jsonl"));

        Files.writeString(damaged.resolve("summary.json"), summary);
        Files.writeString(damaged.resolve("runs.jsonl"), runs.substring(0, runs.length() / 2));
        assertRefused("runs.jsonl: cut short", shard(1), shard(2), damaged);
        Files.writeString(
                damaged.resolve("summary.json"), summary.replace("\"format_version\" : 1", "\"format_version\" : 2"));
        assertRefused("has format version 2", shard(1), shard(2), damaged);
        Files.writeString(damaged.resolve("summary.json"), summary.replace("\"fingerprint\"", "\"x\""));
        assertRefused("a part of it is missing", shard(1), shard(2), damaged);
    }

    @Test
    void aShardIsNeverReplacedByTheMerge() {
        assertThat(Cli.run("merge", shard(1), shard(2), shard(3), "--out", shard(2))
                        .err())
                .contains("would replace this shard");
    }

    private void assertRefused(String cause, Path... shards) {
        Path merged = out.resolve("merged");
        Cli merge = Cli.run(Stream.concat(Stream.of("merge", "--out", merged), Stream.of(shards))
                .toArray());

        assertThat(merge.err()).contains(cause).hasLineCount(1);
        assertThat(merge.exitCode()).isEqualTo(2);
        assertThat(merged).doesNotExist();
    }

    private static Path shard(int number) {
        return folder.resolve("shard-" + number);
    }

    private static List<Path> files(Path root) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(Files::isRegularFile)
                    .map(root::relativize)
                    .sorted()
                    .toList();
        }
    }
}
