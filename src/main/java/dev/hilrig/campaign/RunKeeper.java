package dev.hilrig.campaign;

import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.store.KeptLogs;
import dev.hilrig.campaign.store.SignalCsv;
import dev.hilrig.config.AtomicFiles;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.signal.SignalSink;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes runs that leave their tlog and their signals, for {@code --keep}. Runs write into a hidden folder, on any thread, and their
 * files get their names in the campaign's order.
 */
final class RunKeeper implements AutoCloseable {
    private final CampaignPlan plan;
    private final Campaign.RunFunction runner;
    private final KeptLogs tlogs;
    private final KeptLogs signals;
    private final Path drafts;

    RunKeeper(Path folder, CampaignPlan plan, Campaign.RunFunction runner, KeptLogs tlogs) {
        this.plan = plan;
        this.runner = runner;
        this.tlogs = tlogs;
        signals = KeptLogs.signals(folder);
        drafts = AtomicFiles.draft(folder.resolve("kept")).path();
    }

    /** {@code ownTlog} is that of a run which is recorded in any case. */
    RunResult run(ScenarioSpec spec, long run, @Nullable Path ownTlog, @Nullable SignalSink extra) {
        try (SignalCsv csv = new SignalCsv(csvDraft(run))) {
            RunResult result = runner.run(
                    spec,
                    plan.seedOf(run),
                    ownTlog == null ? tlogDraft(run) : ownTlog,
                    extra == null ? csv : csv.andThen(extra));
            csv.finish();
            return result;
        }
    }

    /** Gives a finished run's files their names. */
    void collect(long run) {
        adopt(tlogs, run, tlogDraft(run));
        adopt(signals, run, csvDraft(run));
    }

    SortedMap<Long, String> signalFiles() {
        return signals.names();
    }

    /** After Ctrl-C, runs may still be writing here, so what cannot be deleted is left. */
    @Override
    public void close() {
        File[] left = drafts.toFile().listFiles();
        if (left != null) {
            List.of(left).forEach(File::delete);
            drafts.toFile().delete();
        }
    }

    private void adopt(KeptLogs kept, long run, Path draft) {
        if (Files.exists(draft)) {
            try (AtomicFiles.PendingFile pending = new AtomicFiles.PendingFile(draft, kept.wanted(plan, run))) {
                kept.adopt(run, pending.path(), pending.target());
            }
        }
    }

    private Path csvDraft(long run) {
        return drafts.resolve(run + ".csv");
    }

    private Path tlogDraft(long run) {
        return drafts.resolve(run + ".tlog");
    }
}
