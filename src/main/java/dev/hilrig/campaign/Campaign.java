package dev.hilrig.campaign;

import static java.util.Objects.requireNonNull;

import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.plan.Shard;
import dev.hilrig.campaign.stats.RunRecord;
import dev.hilrig.campaign.stats.ScenarioSummary;
import dev.hilrig.campaign.store.Baseline;
import dev.hilrig.campaign.store.CampaignReporter;
import dev.hilrig.campaign.store.CampaignResult;
import dev.hilrig.campaign.store.KeptLogs;
import dev.hilrig.campaign.store.ResultWriter;
import dev.hilrig.config.AtomicFiles;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.signal.SignalSink;
import dev.hilrig.signal.TumFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a campaign, or one shard of it, into a folder. */
public final class Campaign {
    /** Makes one run. It is called from several threads at once. */
    @FunctionalInterface
    public interface RunFunction {
        RunResult run(ScenarioSpec spec, long seed, @Nullable Path tlog, @Nullable SignalSink signals);
    }

    /** Hears of progress, on the caller's thread and in the campaign's order. */
    public interface ProgressListener {
        default void ran(RunResult result, long done, long total) {}

        default void finished(ScenarioSummary scenario) {}

        default void warn(String text) {}
    }

    private static final int MOST_RECORDED_SEEDS = 5;

    private final CampaignPlan plan;
    private final RunScheduler scheduler;
    private final RunFunction runner;
    private final ProgressListener listener;
    private final Path folder;
    private final KeptLogs tlogs;
    private boolean tum;
    private long done;

    public Campaign(RunScheduler scheduler, RunFunction runner, ProgressListener listener, Path folder) {
        this.scheduler = scheduler;
        this.runner = runner;
        this.listener = listener;
        this.folder = folder;
        plan = scheduler.plan();
        tlogs = KeptLogs.tlogs(folder);
    }

    /** Has every run write its estimate and its truth into the folder {@code tum}. */
    public Campaign writingTum(boolean on) {
        tum = on;
        return this;
    }

    /** With {@code keep}, every run leaves its tlog and its signals. */
    public CampaignResult run(Shard shard, boolean keep, @Nullable Baseline baseline, CampaignReporter reporter) {
        try (ResultWriter writer = new ResultWriter(folder, plan, shard, baseline, reporter, listener::finished);
                RunKeeper keeper = new RunKeeper(folder, plan, runner, tlogs)) {
            scheduler.run(scheduler.runsOf(shard), run -> firstRun(run, keep ? keeper : null), (result, run) -> {
                listener.ran(result, ++done, shard.shareOf(plan.runs()));
                if (keep) {
                    keeper.collect(run);
                }
                writer.add(
                        RunRecord.of(plan, run, result),
                        () -> reporter.plots(result, plan.scenarios().size()));
            });
            boolean complete = !scheduler.wasStopped();
            recordWorstFailures(writer.scenarios());
            return writer.finish(tlogs.names(), keeper.signalFiles(), complete);
        }
    }

    /** A run that cannot be repeated is always recorded. So is one of the user's program, unless many could fill the disk. */
    private boolean isRecorded(ScenarioSpec spec) {
        return !spec.source().isRepeatable() || (!spec.isRepeatable() && plan.seeds() <= MOST_RECORDED_SEEDS);
    }

    private RunResult firstRun(long run, @Nullable RunKeeper keeper) {
        ScenarioSpec spec = scheduler.specOf(run);
        Path tlog = isRecorded(spec) ? tlogs.free(tlogs.wanted(plan, run)) : null;
        RunResult result;
        try (TumFiles trajectories = tum ? new TumFiles(folder.resolve("tum"), tumPrefix(run)) : null) {
            result = keeper == null
                    ? runner.run(spec, plan.seedOf(run), tlog, trajectories)
                    : keeper.run(spec, run, tlog, trajectories);
            if (trajectories != null) {
                trajectories.publish();
            }
        }
        if (tlog != null && keeper == null && spec.source().isRepeatable() && result.verdict() == Verdict.PASS) {
            // It was recorded only because the user's program might not fail in the same way twice.
            tlog.toFile().delete();
        } else if (tlog != null) {
            tlogs.note(run, tlog);
        }
        return result;
    }

    /** Two titles may give one stem, and then the later scenario's number tells them apart. */
    private String tumPrefix(long run) {
        String stem = KeptLogs.stem(plan, run);
        String name = stem.replaceFirst("seed-\\d+$", "");
        boolean shared = IntStream.range(0, plan.scenarioOf(run))
                .anyMatch(other -> KeptLogs.stem(plan, (long) other * plan.seeds())
                        .replaceFirst("seed-\\d+$", "")
                        .equals(name));
        return stem + (shared ? "-" + (plan.scenarioOf(run) + 1) : "") + "-";
    }

    /** Making the few failures again costs less than recording every run, and proves that their commands reproduce them. */
    private void recordWorstFailures(List<ScenarioSummary> scenarios) {
        Map<Long, ScenarioSummary.WorstRun> failures = new TreeMap<>();
        scenarios.stream()
                .flatMap(scenario -> scenario.worstRuns().stream())
                .filter(worst -> worst.verdict() != Verdict.PASS
                        && !isRecorded(scheduler.specOf(worst.run()))
                        && !tlogs.names().containsKey(worst.run()))
                .forEach(worst -> failures.put(worst.run(), worst));
        Map<Long, AtomicFiles.PendingFile> drafts = new TreeMap<>();
        try {
            failures.keySet().forEach(run -> drafts.put(run, AtomicFiles.draft(tlogs.wanted(plan, run))));
            scheduler.run(
                    failures.keySet().stream().mapToLong(Long::longValue),
                    run -> runner.run(
                            scheduler.specOf(run),
                            plan.seedOf(run),
                            requireNonNull(drafts.get(run)).path(),
                            null),
                    (result, run) -> keep(requireNonNull(failures.get(run)), result, requireNonNull(drafts.get(run))));
        } finally {
            drafts.values().forEach(AtomicFiles.PendingFile::close);
        }
    }

    private void keep(ScenarioSummary.WorstRun first, RunResult again, AtomicFiles.PendingFile draft) {
        RunRecord record = RunRecord.of(plan, first.run(), again);
        if (!record.why().equals(first.why())) {
            listener.warn(record.scenario() + ", seed " + first.seed()
                    + ", came out differently when it was run again for its tlog:"
                    + " does the filter use a clock, a static field or an unseeded generator?");
        }
        if (Files.exists(draft.path())) {
            tlogs.adopt(first.run(), draft.path(), draft.target());
        }
    }
}
