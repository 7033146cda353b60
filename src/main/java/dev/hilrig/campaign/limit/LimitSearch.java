package dev.hilrig.campaign.limit;

import dev.hilrig.campaign.Campaign;
import dev.hilrig.campaign.RunScheduler;
import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.plan.Shard;
import dev.hilrig.campaign.stats.RunRecord;
import dev.hilrig.campaign.store.KeptLogs;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Words;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioDraft;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Searches every cell of a scenario's matrix for its limit. Each round is a small campaign of the values that the cells ask for. */
public final class LimitSearch {
    private record CellSearch(
            String title, Map<String, String> variant, Bisection bisection, Map<Double, Trial> trials) {}

    private record Attempt(CellSearch cell, double value, ScenarioSpec spec) {}

    private final ScenarioDraft draft;
    private final Overrides overrides;
    private final String axis;
    private final SearchRange range;

    /** One for each cell, at some value that the scenario takes. */
    private final List<ScenarioSpec> examples;

    private BiConsumer<String, Trial> listener = (title, trial) -> {};

    /** Refuses a scenario that cannot be read with any value of the range. */
    public LimitSearch(Path file, Overrides overrides, String axis, String from, String to) {
        this.overrides = overrides;
        this.axis = Words.normalize(axis);
        draft = ScenarioDraft.of(file);
        range = SearchRange.parse(this.axis, from, to, this::accepts);
        List<String> scan = range.scan().stream().map(range::text).toList();
        examples =
                read(List.of(), scan.stream().filter(this::accepts).findFirst().orElse(to));
        if (examples.isEmpty()) {
            throw new InputException("--only: the matrix has no cell with " + String.join(" and ", overrides.only()));
        }
    }

    /** Tells of each trial as it ends, with its cell's title. */
    public LimitSearch telling(BiConsumer<String, Trial> value) {
        listener = value;
        return this;
    }

    /** Runs that cannot be repeated and do not pass leave their tlogs in {@code folder}. */
    public LimitSummary run(
            Function<List<ScenarioSpec>, RunScheduler> schedulers,
            Campaign.RunFunction runner,
            @Nullable LimitBaseline baseline,
            Path folder) {
        RunScheduler whole = schedulers.apply(examples);
        if (whole.plan().minPassRate() == 0) {
            throw new InputException("--min-pass-rate must be more than 0 for a limit, or every value would pass");
        } else if (baseline != null) {
            baseline.checkComparable(range, whole.plan());
        }
        List<CellSearch> cells = examples.stream().map(this::cellOf).toList();
        while (!whole.wasStopped()
                && cells.stream().anyMatch(cell -> !cell.bisection().next().isEmpty())) {
            List<Attempt> round = nextRound(cells);
            play(round, schedulers.apply(round.stream().map(Attempt::spec).toList()), runner, KeptLogs.tlogs(folder));
        }
        List<CellLimit> limits = cells.stream()
                .map(cell -> CellLimit.of(cell.title(), cell.variant(), cell.bisection(), cell.trials()))
                .toList();
        return LimitSummary.of(
                range,
                whole.plan(),
                limits,
                baseline == null
                        ? List.of()
                        : baseline.compare(limits, overrides.only().isEmpty()));
    }

    /** A value that the scenario refuses, such as zero or one that outlasts the steps, has no verdict. */
    private List<Attempt> nextRound(List<CellSearch> cells) {
        List<Attempt> round = new ArrayList<>();
        for (CellSearch cell : cells) {
            List<String> only = cell.variant().entrySet().stream()
                    .map(each -> each.getKey() + "=" + each.getValue())
                    .toList();
            for (double value : cell.bisection().next()) {
                try {
                    round.add(new Attempt(
                            cell, value, read(only, range.text(value)).get(0)));
                } catch (InputException e) {
                    add(cell, value, Trial.refused(range, value, String.valueOf(e.getMessage())));
                }
            }
        }
        return round;
    }

    private void play(List<Attempt> round, RunScheduler scheduler, Campaign.RunFunction runner, KeptLogs tlogs) {
        CampaignPlan plan = scheduler.plan();
        Map<Integer, TrialTally> tallies = new HashMap<>();
        scheduler.run(scheduler.runsOf(Shard.WHOLE), run -> makeRun(scheduler, run, runner, tlogs), (result, run) -> {
            int index = plan.scenarioOf(run);
            TrialTally tally = tallies.computeIfAbsent(index, unused -> new TrialTally(plan));
            // A run that Ctrl-C ended says nothing about its value.
            if (!scheduler.wasStopped() && tally.add(RunRecord.of(plan, run, result))) {
                Attempt attempt = round.get(index);
                add(attempt.cell(), attempt.value(), tally.result(range, attempt.value(), tlogs::nameOf));
                tallies.remove(index);
            }
        });
    }

    private static RunResult makeRun(RunScheduler scheduler, long run, Campaign.RunFunction runner, KeptLogs tlogs) {
        ScenarioSpec spec = scheduler.specOf(run);
        Path tlog = spec.isRepeatable() ? null : tlogs.free(tlogs.wanted(scheduler.plan(), run));
        RunResult result = runner.run(spec, scheduler.plan().seedOf(run), tlog, null);
        if (tlog != null && result.verdict() == Verdict.PASS) {
            tlog.toFile().delete();
        } else if (tlog != null) {
            tlogs.note(run, tlog);
        }
        return result;
    }

    private void add(CellSearch cell, double value, Trial trial) {
        cell.bisection().add(value, trial.verdict());
        cell.trials().put(value, trial);
        listener.accept(cell.title(), trial);
    }

    private CellSearch cellOf(ScenarioSpec example) {
        Map<String, String> variant = new LinkedHashMap<>(example.variant());
        variant.remove(axis);
        return new CellSearch(
                ScenarioSpec.title(example.name(), variant), variant, new Bisection(range), new HashMap<>());
    }

    private List<ScenarioSpec> read(List<String> only, String value) {
        return ScenarioReader.read(draft, overrides.with(only, List.of(axis + "=" + value)));
    }

    private boolean accepts(String value) {
        try {
            return !read(List.of(), value).isEmpty();
        } catch (InputException refused) {
            return false;
        }
    }
}
