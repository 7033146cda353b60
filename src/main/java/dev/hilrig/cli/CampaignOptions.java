package dev.hilrig.cli;

import dev.hilrig.campaign.Campaign;
import dev.hilrig.campaign.RunScheduler;
import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.plan.Shard;
import dev.hilrig.campaign.stats.ScenarioSummary;
import dev.hilrig.campaign.store.Baseline;
import dev.hilrig.campaign.store.CampaignResult;
import dev.hilrig.config.InputException;
import dev.hilrig.config.SafeText;
import dev.hilrig.report.campaign.CampaignFiles;
import dev.hilrig.report.campaign.SummaryLines;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.VerdictLines;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that make scenarios a campaign, and the running of it. */
final class CampaignOptions {
    @Option(
            names = "--shard",
            paramLabel = "K/N",
            description = "Make only the Kth of N shares of the runs, for merge.")
    private @Nullable String shardText;

    @Option(names = "--keep", description = "Keep the tlog and a CSV of the signals of every run, even if it passes.")
    private boolean keep;

    @Option(names = "--tum", description = "Write each run's estimate and truth in TUM format, for evo.")
    private boolean tum;

    @Mixin
    private SeedOptions seeds;

    @Mixin
    private ResultOptions results;

    int seeds() {
        return seeds.count();
    }

    /** Refuses whatever {@link #run} would refuse before its first run. */
    void check(List<ScenarioSpec> specs) {
        seeds.plan(specs);
        shard();
        results.openBaseline();
    }

    /** Runs the scenarios, prints and writes their result, and returns the exit code. */
    int run(List<ScenarioSpec> specs, Campaign.RunFunction runner, CompletableFuture<?> stop, CommandLine command) {
        CampaignPlan plan = seeds.plan(specs);
        Shard shard = shard();
        CampaignResult result;
        try (Baseline baseline = results.openBaseline();
                ProgressBar bar = new ProgressBar(command.getErr(), "runs")) {
            RunScheduler scheduler = seeds.scheduler(specs, stop);
            result = new Campaign(
                            scheduler, runner, new Display(command.getOut(), bar, plan.seeds() == 1), results.folder)
                    .writingTum(tum)
                    .run(shard, keep, baseline, new CampaignFiles());
        }
        return ResultOptions.conclude(result, command.getOut());
    }

    private Shard shard() {
        Shard shard = shardText == null ? Shard.WHOLE : Shard.parse(shardText);
        if (shard.of() > 1 && results.baseline != null) {
            throw new InputException("one shard cannot be judged against a baseline; give --baseline to merge");
        }
        return shard;
    }

    private record Display(PrintWriter out, ProgressBar bar, boolean eachRun) implements Campaign.ProgressListener {
        @Override
        public void ran(RunResult result, long done, long total) {
            if (eachRun) {
                print(VerdictLines.of(result));
            }
            bar.update(done, total);
        }

        @Override
        public void finished(ScenarioSummary scenario) {
            if (!eachRun) {
                print(SummaryLines.of(scenario));
            }
        }

        @Override
        public void warn(String text) {
            print(List.of("warning: " + SafeText.forTerminal(text)));
        }

        private void print(List<String> lines) {
            bar.clear();
            lines.forEach(out::println);
            out.println();
            out.flush();
        }
    }
}
