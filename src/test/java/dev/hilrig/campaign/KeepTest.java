package dev.hilrig.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.campaign.store.SignalCsv;
import dev.hilrig.config.Json;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.Signals;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeepTest {
    @TempDir
    Path folder;

    private Path passing() {
        return Campaigns.standing(folder.resolve("a.yaml"), "Standing", "50 m", "");
    }

    @Test
    void aPassingRunLeavesItsFilesOnlyOnRequestAndComesOutTheSame() throws IOException {
        Path plain = folder.resolve("plain");
        Path kept = folder.resolve("kept");
        Campaigns.run(passing(), plain);
        Cli cli = Campaigns.run(passing(), kept, "--keep");

        Path tlog = kept.resolve("tlogs/standing-seed-1.tlog");
        Path csv = kept.resolve("signals/standing-seed-1.csv");
        assertThat(cli.exitCode()).isZero();
        assertThat(cli.out()).contains("tlog  " + tlog, "signals " + csv);
        assertThat(plain.toFile().list()).doesNotContain("tlogs", "signals");
        assertThat(kept.toFile().list()).noneMatch(name -> name.startsWith("."));
        assertThat(kept.resolve("runs.jsonl")).hasSameBinaryContentAs(plain.resolve("runs.jsonl"));
        assertThat(kept.resolve("report.html"))
                .content()
                .contains("./tlogs/standing-seed-1.tlog", "./signals/standing-seed-1.csv");
        assertThat(Cli.run("replay", tlog, "--out", folder.resolve("replay")).exitCode())
                .isZero();

        List<List<String>> rows = Files.readAllLines(csv).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        int tilt = rows.get(0).indexOf("tilt_error [deg]");
        double worstDeg = rows.stream()
                .skip(1)
                .filter(row ->
                        Double.parseDouble(row.get(0)) >= 3 && !row.get(tilt).isEmpty())
                .mapToDouble(row -> Double.parseDouble(row.get(tilt)))
                .max()
                .orElseThrow();
        double judgedDeg = Json.read(kept.resolve("summary.json"))
                .at("/scenarios/0/expectations/0/worst/measured")
                .asDouble();
        assertThat(worstDeg).isPositive().isCloseTo(judgedDeg, within(1e-5));
    }

    @Test
    void mergedShardsKeepWhatOneLargeRunKeeps() {
        Path whole = folder.resolve("whole");
        Path merged = folder.resolve("merged");
        Campaigns.run(passing(), whole, "--keep", "--seeds", 2, "--jobs", 2);
        Campaigns.run(passing(), folder.resolve("1"), "--keep", "--seeds", 2, "--shard", "1/2");
        Campaigns.run(passing(), folder.resolve("2"), "--keep", "--seeds", 2, "--shard", "2/2");
        Cli.run("merge", folder.resolve("1"), folder.resolve("2"), "--out", merged);

        for (String name : List.of(
                "summary.json",
                "tlogs/standing-seed-2.tlog",
                "signals/standing-seed-1.csv",
                "signals/standing-seed-2.csv")) {
            assertThat(merged.resolve(name)).isNotEmptyFile().hasSameBinaryContentAs(whole.resolve(name));
        }
    }

    @Test
    void aFileThatCannotBeKeptIsNamed() throws IOException {
        Path out = Files.createDirectory(folder.resolve("out"));
        Path inTheWay = Files.createFile(out.resolve("signals"));
        Cli cli = Campaigns.run(passing(), out, "--keep");

        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.err()).contains(inTheWay.toString());
        assertThat(out.toFile().list()).noneMatch(name -> name.startsWith("."));
    }

    @Test
    void theCsvHasARowForEachInstantAndKeepsWordsAsText() {
        Signal mode = Signal.word("mode", Signal.Needs.NOTHING, "");
        Path file = folder.resolve("signals.csv");
        try (SignalCsv csv = new SignalCsv(file)) {
            csv.accept(Signals.YAW, 0.5, Math.PI / 2);
            csv.accept(Signals.YAW, 0.5, Double.NaN);
            csv.accept(Signals.ALTITUDE, 0.5, 12.25);
            csv.accept(mode, 1, mode.codeOf("=1,\"2"));
            csv.finish();
        }
        assertThat(file).hasContent("""
                time [s],altitude [m],mode,yaw [deg]
                0.5,12.25,,90
                0.5,,,NaN
                1.0,,"'=1,""2",
                """);
    }
}
