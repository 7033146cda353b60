package dev.hilrig.campaign.store;

import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.plan.Shard;
import dev.hilrig.campaign.stats.BaselineResult;
import dev.hilrig.campaign.stats.CampaignSummary;
import dev.hilrig.campaign.stats.RunRecord;
import dev.hilrig.campaign.stats.ScenarioSummary;
import dev.hilrig.campaign.stats.ScenarioTally;
import dev.hilrig.config.AtomicFiles;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Json;
import dev.hilrig.config.Sha256;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes a campaign's runs in order, from the simulator or from shards alike, and writes its folder. An earlier result
 * there stays whole until this one is finished.
 */
public final class ResultWriter implements AutoCloseable {
    public static final String REPORT = "report.html";

    public static final String JUNIT_XML = "junit.xml";

    private final Path folder;
    private final CampaignPlan plan;
    private final Shard shard;
    private final @Nullable Baseline baseline;
    private final CampaignReporter reporter;
    private final Consumer<ScenarioSummary> finished;
    private final AtomicFiles.PendingFile runsDraft;
    private final AtomicFiles.PendingFile plotsDraft;
    private final MessageDigest digest = Sha256.digest();
    private final OutputStream runs;
    private final PlotStore plots;
    private final List<ScenarioSummary> scenarios = new ArrayList<>();
    private @Nullable ScenarioTally tally;
    private @Nullable Supplier<byte[]> worstPlots;
    private long count;

    public ResultWriter(
            Path folder,
            CampaignPlan plan,
            Shard shard,
            @Nullable Baseline baseline,
            CampaignReporter reporter,
            Consumer<ScenarioSummary> finished) {
        this.reporter = reporter;
        this.folder = folder;
        this.plan = plan;
        this.shard = shard;
        this.baseline = baseline;
        this.finished = finished;
        runsDraft = AtomicFiles.draft(folder.resolve(RunsFile.NAME));
        plotsDraft = AtomicFiles.draft(folder.resolve(PlotStore.NAME));
        try {
            runs = new DigestOutputStream(new BufferedOutputStream(Files.newOutputStream(runsDraft.path())), digest);
            plots = new PlotStore(plotsDraft.path());
        } catch (IOException e) {
            throw InputException.about(folder, e);
        }
    }

    /** Adds the next run. Its plots are asked for only if it turns out to be its scenario's worst. */
    public void add(RunRecord record, Supplier<byte[]> itsPlots) {
        int scenario = plan.scenarioOf(record.run());
        if (tally == null) {
            tally = new ScenarioTally(plan.minPassRate());
            if (baseline != null) {
                baseline.begin(plan.scenarios().get(scenario));
            }
        }
        if (tally.add(record)) {
            worstPlots = itsPlots;
        }
        if (baseline != null) {
            baseline.add(record);
        }
        try {
            runs.write(Json.MAPPER.writeValueAsBytes(record));
            runs.write('\n');
        } catch (IOException e) {
            throw InputException.about(runsDraft.target(), e);
        }
        count++;
        if (plan.scenarioOf(record.run() + shard.of()) != scenario) {
            endScenario();
        }
    }

    /** The summaries of all scenarios, once the last run has been added. */
    public List<ScenarioSummary> scenarios() {
        endScenario();
        return scenarios;
    }

    /**
     * Writes the files, summary.json last. An interrupted campaign does not replace an earlier result, which may be
     * someone's baseline, but goes into a folder inside it.
     */
    public CampaignResult finish(SortedMap<Long, String> tlogs, SortedMap<Long, String> signals, boolean complete) {
        endScenario();
        closeFiles();
        boolean aside = !complete && Files.exists(folder.resolve(ResultFolder.SUMMARY));
        Path target = aside ? folder.resolve("interrupted") : folder;
        BaselineResult comparison = baseline == null ? null : baseline.finish();
        CampaignSummary summary = new CampaignSummary(
                CampaignSummary.FORMAT_VERSION,
                CampaignSummary.KIND,
                CampaignSummary.verdictOf(scenarios, comparison, complete),
                complete,
                count,
                shard,
                scenarios,
                comparison,
                aside ? inParent(tlogs) : tlogs,
                aside ? inParent(signals) : signals,
                plan,
                HexFormat.of().formatHex(digest.digest()));
        publish(summary, target);
        return new CampaignResult(summary, target);
    }

    /** Removes the files that {@link #finish} writes, and the folder if that empties it. */
    public static void delete(Path folder) {
        try {
            for (String name : List.of(ResultFolder.SUMMARY, REPORT, JUNIT_XML, PlotStore.NAME, RunsFile.NAME)) {
                Files.deleteIfExists(folder.resolve(name));
            }
            String[] others = folder.toFile().list();
            if (others != null && others.length == 0) {
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw InputException.about(folder, e);
        }
    }

    private static SortedMap<Long, String> inParent(SortedMap<Long, String> names) {
        SortedMap<Long, String> moved = new TreeMap<>(names);
        moved.replaceAll((run, name) -> "../" + name);
        return moved;
    }

    /** All is written before anything is replaced, and no summary.json is there while the files are of two campaigns. */
    private void publish(CampaignSummary summary, Path target) {
        try (AtomicFiles.PendingFile report = AtomicFiles.draft(target.resolve(REPORT));
                AtomicFiles.PendingFile junit = AtomicFiles.draft(target.resolve(JUNIT_XML));
                AtomicFiles.PendingFile json = AtomicFiles.draft(target.resolve(ResultFolder.SUMMARY))) {
            reporter.writeHtml(report.path(), summary, run -> PlotStore.read(plotsDraft.path(), run));
            reporter.writeJunitXml(junit.path(), summary);
            Json.write(json.path(), summary);
            Files.deleteIfExists(json.target());
            junit.publish();
            report.publish();
            new AtomicFiles.PendingFile(plotsDraft.path(), target.resolve(PlotStore.NAME)).publish();
            new AtomicFiles.PendingFile(runsDraft.path(), target.resolve(RunsFile.NAME)).publish();
            json.publish();
        } catch (IOException e) {
            throw InputException.about(target.resolve(ResultFolder.SUMMARY), e);
        }
    }

    @Override
    public void close() {
        try (runsDraft;
                plotsDraft) {
            closeFiles();
        }
    }

    private void endScenario() {
        if (tally != null && worstPlots != null) {
            ScenarioSummary scenario = tally.result();
            plots.add(scenario.worstRuns().get(0).run(), worstPlots.get());
            scenarios.add(scenario);
            tally = null;
            worstPlots = null;
            finished.accept(scenario);
        }
    }

    private void closeFiles() {
        try (plots) {
            runs.close();
        } catch (IOException e) {
            throw InputException.about(folder, e);
        }
    }
}
