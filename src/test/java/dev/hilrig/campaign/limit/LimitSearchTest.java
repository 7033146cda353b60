package dev.hilrig.campaign.limit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.campaign.RunScheduler;
import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.report.campaign.LimitFiles;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.signal.SignalRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seed N survives an outage of N + 1 seconds, and no more. */
class LimitSearchTest {
    @TempDir
    Path folder;

    private LimitSummary search(double minPassRate, int stopAtRun) throws IOException {
        Path file = Files.writeString(folder.resolve("outage.yaml"), """
                source: { sim: quadrotor }
                seed: 1
                steps: [wait: 1 s]
                faults: [{ name: outage, sensor: gps, fault: dropout, for: 1 s }]
                expect: [{ signal: tilt_error, below: 5 deg }]
                """);
        CompletableFuture<Boolean> stop = new CompletableFuture<>();
        AtomicInteger runs = new AtomicInteger();
        return new LimitSearch(file, Overrides.NONE, "outage.for", "1s", "9s")
                .run(
                        specs -> new RunScheduler(CampaignPlan.of(specs, 4, minPassRate), specs, 1, stop),
                        (spec, seed, tlog, signals) -> {
                            if (runs.incrementAndGet() == stopAtRun) {
                                stop.complete(true);
                            }
                            double forS = spec.faults().get(0).window().toS();
                            double boundS = seed + 1.0;
                            Verdict verdict = forS <= boundS ? Verdict.PASS : Verdict.FAIL;
                            ExpectationResult result = new ExpectationResult(
                                    spec.location(),
                                    "short",
                                    "gps_age",
                                    verdict,
                                    "",
                                    forS,
                                    boundS,
                                    boundS - forS,
                                    "s",
                                    1,
                                    0,
                                    1,
                                    0,
                                    null);
                            return new RunResult(
                                    spec,
                                    seed,
                                    1,
                                    List.of(),
                                    List.of(result),
                                    List.of(),
                                    List.of(),
                                    new SignalRecording(0));
                        },
                        null,
                        folder);
    }

    @Test
    void thePassRateSaysWhichSeedSetsTheLimitAndTheMargin() throws IOException {
        assertThat(search(1, 0).largestPassing()).isEqualTo(2);
        LimitSummary half = search(0.5, 0);
        assertThat(half.largestPassing()).isEqualTo(4);
        assertThat(half.cells().get(0).trials())
                .allSatisfy(trial -> assertThat(trial.margin()).isEqualTo((4 - trial.value()) / 4));
    }

    @Test
    void anInterruptedSearchGivesNoFigureAndLeavesTheEarlierResult() throws IOException {
        LimitFiles.write(search(1, 0), folder);
        String earlier = Files.readString(folder.resolve("summary.json"));
        LimitSummary stopped = search(1, 39);
        assertThat(stopped.verdict()).isEqualTo(Verdict.NO_VERDICT);
        assertThat(stopped.largestPassing()).isNull();
        assertThat(LimitFiles.write(stopped, folder)).isEqualTo(folder.resolve("interrupted/report.html"));
        assertThat(folder.resolve("summary.json")).hasContent(earlier);
    }
}
