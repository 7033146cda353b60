package dev.hilrig.report.results;

import dev.hilrig.config.AtomicFiles;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Json;
import dev.hilrig.config.Sha256;
import dev.hilrig.report.html.CampaignReport;
import dev.hilrig.report.html.Plots;
import dev.hilrig.scenario.campaign.BaselineResult;
import dev.hilrig.scenario.campaign.Plan;
import dev.hilrig.scenario.campaign.RunRecord;
import dev.hilrig.scenario.campaign.ScenarioSummary;
import dev.hilrig.scenario.campaign.ScenarioTally;
import dev.hilrig.scenario.campaign.Shard;
import dev.hilrig.scenario.campaign.Summary;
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
final class ResultWriter implements AutoCloseable {
    private final Path folder;
    private final Plan plan;
    private final Shard shard;
    private final @Nullable Baseline baseline;
    private final Consumer<ScenarioSummary> finished;
    private final AtomicFiles.Draft runsDraft;
    private final AtomicFiles.Draft plotsDraft;
    private final MessageDigest digest = Sha256.digest();
    private final OutputStream runs;
    private final PlotStore plots;
    private final List<ScenarioSummary> scenarios = new ArrayList<>();
    private @Nullable ScenarioTally tally;
    private @Nullable Supplier<Plots> worstPlots;
    private long count;

    ResultWriter(Path folder, Plan plan, Shard shard, @Nullable Baseline baseline, Consumer<ScenarioSummary> finished) {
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
    void add(RunRecord record, Supplier<Plots> itsPlots) {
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
    List<ScenarioSummary> scenarios() {
        endScenario();
        return scenarios;
    }

    /**
     * Writes the files, summary.json last. An interrupted campaign does not replace an earlier result, which may be
     * someone's baseline, but goes into a folder inside it.
     */
    Result finish(SortedMap<Long, String> keptLogs, boolean complete) {
        endScenario();
        closeFiles();
        boolean aside = !complete && Files.exists(folder.resolve(ResultFolder.SUMMARY));
        Path target = aside ? folder.resolve("interrupted") : folder;
        SortedMap<Long, String> tlogs = new TreeMap<>(keptLogs);
        tlogs.replaceAll((run, name) -> aside ? "../" + name : name);
        BaselineResult comparison = baseline == null ? null : baseline.finish();
        Summary summary = new Summary(
                Summary.FORMAT_VERSION,
                Summary.KIND,
                Summary.verdictOf(scenarios, comparison, complete),
                complete,
                count,
                shard,
                scenarios,
                comparison,
                tlogs,
                plan,
                HexFormat.of().formatHex(digest.digest()));
        publish(summary, target);
        return new Result(summary, target);
    }

    /** All is written before anything is replaced, and no summary.json is there while the files are of two campaigns. */
    private void publish(Summary summary, Path target) {
        try (AtomicFiles.Draft report = AtomicFiles.draft(target.resolve("report.html"));
                AtomicFiles.Draft junit = AtomicFiles.draft(target.resolve("junit.xml"));
                AtomicFiles.Draft json = AtomicFiles.draft(target.resolve(ResultFolder.SUMMARY))) {
            CampaignReport.write(report.path(), summary, run -> PlotStore.read(plotsDraft.path(), run));
            JunitXml.write(junit.path(), summary);
            Json.write(json.path(), summary);
            Files.deleteIfExists(json.target());
            junit.publish();
            report.publish();
            new AtomicFiles.Draft(plotsDraft.path(), target.resolve(PlotStore.NAME)).publish();
            new AtomicFiles.Draft(runsDraft.path(), target.resolve(RunsFile.NAME)).publish();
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
