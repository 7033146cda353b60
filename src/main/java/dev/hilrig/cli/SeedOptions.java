package dev.hilrig.cli;

import dev.hilrig.campaign.RunScheduler;
import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.config.InputException;
import dev.hilrig.scenario.model.ScenarioSpec;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Option;

/** How many runs each scenario gets, how many must pass, and how many are made at once. */
final class SeedOptions {
    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "Run each scenario on N seeds, counting up from its own (default: 1).")
    private int seeds = 1;

    @Option(
            names = "--min-pass-rate",
            paramLabel = "PERCENT",
            description = "How many of a scenario's seeds must pass (default: 100).")
    private String minPassRate = "100";

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "How many runs to make at once (default: one for each core).")
    private int jobs = Math.min(RunScheduler.MOST_JOBS, Runtime.getRuntime().availableProcessors());

    int count() {
        return seeds;
    }

    CampaignPlan plan(List<ScenarioSpec> specs) {
        if (jobs < 1 || jobs > RunScheduler.MOST_JOBS) {
            throw new InputException("--jobs must be from 1 to " + RunScheduler.MOST_JOBS + ", not " + jobs);
        }
        return CampaignPlan.of(specs, seeds, ResultOptions.share("--min-pass-rate", minPassRate, 100));
    }

    RunScheduler scheduler(List<ScenarioSpec> specs, CompletableFuture<?> stop) {
        return new RunScheduler(plan(specs), specs, jobs, stop);
    }
}
