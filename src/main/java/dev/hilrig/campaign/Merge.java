package dev.hilrig.campaign;

import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.plan.Shard;
import dev.hilrig.campaign.stats.RunRecord;
import dev.hilrig.campaign.stats.ScenarioSummary;
import dev.hilrig.campaign.store.Baseline;
import dev.hilrig.campaign.store.CampaignReporter;
import dev.hilrig.campaign.store.CampaignResult;
import dev.hilrig.campaign.store.KeptLogs;
import dev.hilrig.campaign.store.ResultFolder;
import dev.hilrig.campaign.store.ResultWriter;
import dev.hilrig.campaign.store.RunsFile;
import dev.hilrig.config.AtomicFiles;
import dev.hilrig.config.InputException;
import dev.hilrig.scenario.result.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins all the shards of a campaign into the result that one machine would have given. */
public final class Merge {
    private static final int MOST_NAMED = 20;

    private final List<ResultFolder> shards;
    private final CampaignPlan plan;
    private final Path out;

    /** Refuses shards that are missing, repeated or of different campaigns. */
    public Merge(List<Path> folders, Path out) {
        this.out = out;
        List<ResultFolder> given = folders.stream().map(ResultFolder::open).toList();
        ResultFolder first = given.get(0);
        TreeMap<Integer, ResultFolder> byNumber = new TreeMap<>();
        for (ResultFolder folder : given) {
            if (folder.isAt(out)) {
                throw new InputException(
                        folder.path() + ": the merged result would replace this shard; choose another --out");
            }
            Optional<String> difference = folder.shard().of() == first.shard().of()
                    ? folder.plan().differenceFrom(first.plan())
                    : Optional.of("shard " + folder.shard() + " against " + first.shard());
            if (difference.isPresent()) {
                throw new InputException(
                        folder.path() + " is not of the same campaign as " + first.path() + ": " + difference.get());
            }
            ResultFolder twin = byNumber.put(folder.shard().number(), folder);
            if (twin != null) {
                throw new InputException(
                        "shard " + folder.shard() + " is given twice: in " + twin.path() + " and in " + folder.path());
            }
        }
        refuseMissing(byNumber.keySet(), first.shard().of());
        shards = List.copyOf(byNumber.values());
        plan = shards.get(0).plan();
    }

    public CampaignResult run(
            @Nullable Baseline baseline, CampaignReporter reporter, Consumer<ScenarioSummary> finished) {
        List<RunsFile> files = new ArrayList<>();
        try (ResultWriter writer = new ResultWriter(out, plan, Shard.WHOLE, baseline, reporter, finished)) {
            shards.forEach(shard -> files.add(shard.runs()));
            for (long run = 0; run < plan.runs(); run++) {
                int owner = shards.get(0).shard().ownerOf(run) - 1;
                ResultFolder folder = shards.get(owner);
                RunRecord record = files.get(owner).next();
                if (record.run() != run) {
                    throw new InputException(folder.path().resolve(RunsFile.NAME) + ": not the runs of shard "
                            + shards.get(owner).shard());
                }
                // A scenario's worst run is also the worst in its own shard, which therefore kept its plots.
                writer.add(record, () -> reporter.checkedPlots(folder.plotsOf(record.run()), record.run()));
            }
            SortedMap<Long, String> signals = copy(ResultFolder::signals, KeptLogs.signals(out), run -> true);
            return writer.finish(copyTlogs(writer.scenarios(), signals.keySet()), signals, true);
        } finally {
            files.forEach(RunsFile::close);
        }
    }

    private static void refuseMissing(Set<Integer> present, int of) {
        List<String> missing = IntStream.rangeClosed(1, of)
                .filter(number -> !present.contains(number))
                .mapToObj(number -> number + "/" + of)
                .toList();
        if (!missing.isEmpty()) {
            String named = String.join(", ", missing.subList(0, Math.min(MOST_NAMED, missing.size())));
            String more = missing.size() > MOST_NAMED ? " and " + (missing.size() - MOST_NAMED) + " more" : "";
            throw new InputException(
                    missing.size() == 1 ? "shard " + named + " is missing" : "shards " + named + more + " are missing");
        }
    }

    /** Takes the tlogs that one large run would have kept, where the shards came with them. */
    private SortedMap<Long, String> copyTlogs(List<ScenarioSummary> scenarios, Set<Long> keptOnRequest) {
        Set<Long> worstFailures = scenarios.stream()
                .flatMap(scenario -> scenario.worstRuns().stream())
                .filter(worst -> worst.verdict() != Verdict.PASS)
                .map(ScenarioSummary.WorstRun::run)
                .collect(Collectors.toSet());
        return copy(
                ResultFolder::tlogs,
                KeptLogs.tlogs(out),
                run -> worstFailures.contains(run)
                        || keptOnRequest.contains(run)
                        || !plan.scenarios().get(plan.scenarioOf(run)).repeatable());
    }

    private SortedMap<Long, String> copy(
            Function<ResultFolder, Map<Long, String>> names, KeptLogs kept, LongPredicate wanted) {
        TreeMap<Long, Path> sources = new TreeMap<>();
        for (ResultFolder shard : shards) {
            names.apply(shard).forEach((run, name) -> {
                if (run >= 0
                        && run < plan.runs()
                        && kept.isOurs(name)
                        && Files.isRegularFile(shard.path().resolve(name))) {
                    sources.put(run, shard.path().resolve(name));
                }
            });
        }
        sources.forEach((run, source) -> {
            if (wanted.test(run)) {
                try (AtomicFiles.PendingFile draft = AtomicFiles.draft(kept.wanted(plan, run))) {
                    kept.adopt(run, Files.copy(source, draft.path()), draft.target());
                } catch (IOException e) {
                    throw InputException.about(source, e);
                }
            }
        });
        return kept.names();
    }
}
