package dev.hilrig.campaign.stats;

import dev.hilrig.autopilot.Firmware;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.WarningList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Folds the runs of one scenario into its summary, in memory that does not grow with their number. */
public final class ScenarioTally {
    /** How many of a scenario's worst runs are named; those that did not pass keep their tlog. */
    public static final int WORST_RUNS = 5;

    private final double minPassRate;
    private final long[] verdicts = new long[Verdict.values().length];
    private final List<ExpectationTally> expectations = new ArrayList<>();
    private final Map<String, Distribution.DistributionTally> metrics = new LinkedHashMap<>();
    private final Map<String, Consistency.ConsistencyTally> consistency = new LinkedHashMap<>();
    private final List<RunRecord> worst = new ArrayList<>();
    private final WarningList warnings = new WarningList();
    private final Set<Firmware> firmware = new LinkedHashSet<>();
    private @Nullable RunRecord first;
    private boolean allAlike = true;
    private double durationS;
    private long invalidRuns;
    private String problem = "";

    public ScenarioTally(double minPassRate) {
        this.minPassRate = minPassRate;
    }

    /** Adds a run, and tells whether it is the worst so far. */
    public boolean add(RunRecord record) {
        first = first == null ? record : first;
        allAlike &= record.repeats(first);
        record.warnings().forEach(warnings::add);
        if (record.firmware() != null) {
            firmware.add(record.firmware());
        }
        long earlierRuns = LongStream.of(verdicts).sum();
        verdicts[record.verdict().ordinal()]++;
        durationS += record.durationS();
        for (int i = 0; i < record.expectations().size(); i++) {
            if (i == expectations.size()) {
                expectations.add(
                        new ExpectationTally(record, record.expectations().get(i)));
                expectations.get(i).addUnmentioned(earlierRuns - invalidRuns, invalidRuns);
            }
            expectations.get(i).add(record, record.expectations().get(i));
        }
        boolean valid = record.problems().isEmpty();
        expectations.stream()
                .skip(record.expectations().size())
                .forEach(each -> each.addUnmentioned(valid ? 1 : 0, valid ? 0 : 1));
        if (valid) {
            record.metrics()
                    .forEach(
                            (key, value) -> metrics.computeIfAbsent(key, unused -> new Distribution.DistributionTally())
                                    .add(value));
            record.consistency()
                    .forEach((key, samples) -> consistency
                            .computeIfAbsent(key, unused -> new Consistency.ConsistencyTally())
                            .add(samples));
        } else if (invalidRuns++ == 0) {
            problem = String.join("; ", record.problems()) + " (seed " + record.seed() + ")";
        }
        worst.add(record);
        worst.sort(RunRecord.WORST_FIRST);
        if (worst.size() > WORST_RUNS) {
            worst.remove(WORST_RUNS);
        }
        return worst.get(0).run() == record.run();
    }

    /** Needs at least one run. The faults are those of the worst. */
    public ScenarioSummary result() {
        long seeds = LongStream.of(verdicts).sum();
        if (seeds == 1 || !allAlike) {
            return result(0);
        }
        // Copies of one run are no more evidence than that run.
        ScenarioTally one = new ScenarioTally(minPassRate);
        one.add(Objects.requireNonNull(first));
        return one.result(seeds);
    }

    private ScenarioSummary result(long identicalSeeds) {
        PassRate passRate = PassRate.of(verdicts);
        Verdict verdict = passRate.verdict(minPassRate);
        Map<String, Distribution> spreads = new LinkedHashMap<>();
        metrics.forEach((key, tally) -> spreads.put(key, tally.result()));
        return new ScenarioSummary(
                worst.get(0).scenario(),
                verdict,
                passRate,
                durationS,
                invalidRuns,
                problem,
                expectations.stream().map(each -> each.result(verdict)).toList(),
                worst.get(0).faults(),
                warnings.toList(),
                List.copyOf(firmware),
                identicalSeeds,
                spreads,
                consistency.entrySet().stream()
                        .filter(each -> passRate.runs() > 1)
                        .map(each -> each.getValue().result(each.getKey()))
                        .filter(each -> !each.instants().isEmpty())
                        .toList(),
                worst.stream()
                        .map(run -> new ScenarioSummary.WorstRun(
                                run.run(), run.seed(), run.verdict(), run.why(), run.reproduce()))
                        .toList());
    }

    private static final class ExpectationTally {
        private final long[] verdicts = new long[Verdict.values().length];
        private final Distribution.DistributionTally measured = new Distribution.DistributionTally();
        private RunRecord worstRun;
        private ExpectationResult worst;

        ExpectationTally(RunRecord run, ExpectationResult first) {
            worstRun = run;
            worst = first;
        }

        void add(RunRecord run, ExpectationResult result) {
            Verdict verdict = verdictIn(run, result);
            verdicts[verdict.ordinal()]++;
            if (run.problems().isEmpty()) {
                measured.add(result.measured());
            }
            int order = RunRecord.severity(verdict) - RunRecord.severity(verdictIn(worstRun, worst));
            if (order < 0 || (order == 0 && RunRecord.relativeMargin(result) < RunRecord.relativeMargin(worst))) {
                worstRun = run;
                worst = result;
            }
        }

        /** Runs that do not list it, as those without a crash do not list the failure for one. */
        void addUnmentioned(long validRuns, long runsWithoutVerdict) {
            verdicts[Verdict.PASS.ordinal()] += validRuns;
            verdicts[Verdict.NO_VERDICT.ordinal()] += runsWithoutVerdict;
        }

        /** Failures that the scenario's pass rate allows do not fail the expectation. */
        ScenarioSummary.ExpectationSummary result(Verdict ofScenario) {
            PassRate rate = PassRate.of(verdicts);
            Verdict verdict =
                    ofScenario == Verdict.PASS ? Verdict.PASS : rate.verdict(ofScenario == Verdict.FAIL ? 1 : 0);
            return new ScenarioSummary.ExpectationSummary(
                    verdict, rate, measured.result(), worst, worstRun.seed(), worstRun.reproduce());
        }

        /** Nothing that an invalid run saw counts, either way. */
        private static Verdict verdictIn(RunRecord run, ExpectationResult result) {
            return run.problems().isEmpty() ? result.verdict() : Verdict.NO_VERDICT;
        }
    }
}
