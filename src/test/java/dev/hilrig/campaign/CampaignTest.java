package dev.hilrig.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.plan.Shard;
import dev.hilrig.campaign.stats.CampaignSummary;
import dev.hilrig.campaign.store.ResultFolder;
import dev.hilrig.report.campaign.CampaignFiles;
import dev.hilrig.scenario.model.Location;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.signal.SignalRecording;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignTest {
    private final CompletableFuture<Boolean> stop = new CompletableFuture<>();
    private final AtomicInteger started = new AtomicInteger();
    private final List<Long> seeds = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private long mostWaiting;

    @TempDir
    Path folder;

    @Test
    void runsOvertakeASlowOneButOnlyAFewAndComeOutInOrder() {
        run(300, (spec, seed, tlog, signals) -> {
            started.incrementAndGet();
            if (seed == 1) {
                await().atMost(Duration.ofMinutes(1)).until(() -> started.get() > 10);
            }
            return result(spec, seed, Verdict.PASS, "");
        });

        assertThat(seeds).hasSize(300).isSorted();
        assertThat(mostWaiting).isBetween(10L, 20L);
    }

    @Test
    void anInterruptedCampaignHasNoVerdictAndNeitherIsNorReplacesABaseline() {
        run(2, (spec, seed, tlog, signals) -> result(spec, seed, Verdict.PASS, ""));
        seeds.clear();
        CampaignSummary summary = run(1000, (spec, seed, tlog, signals) -> {
            if (seed == 50) {
                stop.complete(true);
            }
            return result(spec, seed, seed == 2 ? Verdict.FAIL : Verdict.PASS, "");
        });

        assertThat(summary.verdict()).isEqualTo(Verdict.NO_VERDICT);
        assertThat(summary.inWords()).startsWith("interrupted after " + seeds.size() + " of 1000 runs");
        assertThat(ResultFolder.open(folder.resolve("out")).plan().seeds()).isEqualTo(2);
        assertThatThrownBy(() -> ResultFolder.open(folder.resolve("out/interrupted")))
                .hasMessageContaining("was interrupted");
    }

    @Test
    void aCampaignThatBreaksLeavesTheEarlierResultWhole() {
        run(2, (spec, seed, tlog, signals) -> result(spec, seed, Verdict.PASS, ""));

        assertThatThrownBy(() -> run(5, (spec, seed, tlog, signals) -> {
                    throw new IllegalStateException("broken");
                }))
                .hasMessage("broken");
        assertThat(ResultFolder.open(folder.resolve("out")).plan().seeds()).isEqualTo(2);
        assertThat(folder.resolve("out")).isDirectoryNotContaining("glob:**.part");
    }

    @Test
    void aFailureThatDoesNotRepeatIsPointedOut() {
        run(1, (spec, seed, tlog, signals) -> result(spec, seed, Verdict.FAIL, "try " + started.incrementAndGet()));

        assertThat(warnings).singleElement().asString().contains("seed 1, came out differently");
    }

    private CampaignSummary run(int count, Campaign.RunFunction runner) {
        List<ScenarioSpec> specs =
                ScenarioReader.read(Campaigns.standing(folder.resolve("a.yaml"), "a", "1 m", ""), Overrides.NONE);
        Campaign.ProgressListener listener = new Campaign.ProgressListener() {
            @Override
            public void ran(RunResult result, long done, long total) {
                seeds.add(result.seed());
                mostWaiting = Math.max(mostWaiting, started.get() - done);
            }

            @Override
            public void warn(String text) {
                warnings.add(text);
            }
        };
        RunScheduler campaign = new RunScheduler(CampaignPlan.of(specs, count, 1), specs, 3, stop);
        return new Campaign(campaign, runner, listener, folder.resolve("out"))
                .run(Shard.WHOLE, false, null, new CampaignFiles())
                .summary();
    }

    private static RunResult result(ScenarioSpec spec, long seed, Verdict verdict, String story) {
        ExpectationResult only = new ExpectationResult(
                new Location("a.yaml", 1),
                "x",
                "tilt_error",
                verdict,
                story,
                1,
                2,
                1,
                "deg",
                1,
                0,
                1,
                Double.NaN,
                null);
        return new RunResult(spec, seed, 1, List.of(), List.of(only), List.of(), List.of(), new SignalRecording(0));
    }
}
