package dev.hilrig.campaign.stats;

import dev.hilrig.autopilot.Firmware;
import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.scenario.result.AutopilotWarning;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalCatalog;
import dev.hilrig.signal.SignalRecording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that is kept of a run. Every figure of a campaign is folded from these in the order of {@code run}, which is why
 * merged shards give exactly what one large run gives.
 *
 * @param run its number in the {@link CampaignPlan}
 * @param firmware null if the vehicle has none, or did not say
 * @param metrics by {@link Metric#key()}; one that the run did not give is left out
 * @param consistency by the key of a NEES or NIS signal
 */
public record RunRecord(
        long run,
        String scenario,
        long seed,
        Verdict verdict,
        String reproduce,
        double durationS,
        List<String> problems,
        List<ExpectationResult> expectations,
        List<FaultRecord> faults,
        List<AutopilotWarning> warnings,
        @Nullable Firmware firmware,
        Map<String, Double> metrics,
        Map<String, Samples> consistency) {

    /** Failures first, then runs with no verdict; among equals, the thinnest margins relative to their limits. */
    static final Comparator<RunRecord> WORST_FIRST = Comparator.<RunRecord>comparingInt(
                    record -> severity(record.verdict))
            .thenComparing(RunRecord::relativeMargins, Arrays::compare)
            .thenComparingLong(RunRecord::run);

    /** What a fault did. */
    public record FaultRecord(String name, String description, double fromS, double toS, long touched) {
        public FaultRecord {
            description = Objects.requireNonNullElse(description, "");
        }
    }

    /** A NEES or NIS per degree of freedom: its mean over the run, and single values by their second. */
    public record Samples(int degreesOfFreedom, double mean, SortedMap<Long, Float> atS) {}

    public RunRecord {
        problems = List.copyOf(problems);
        expectations = List.copyOf(expectations);
        faults = List.copyOf(faults);
        // Results of release 1 have none.
        warnings = warnings == null ? List.of() : List.copyOf(warnings);
    }

    public static RunRecord of(CampaignPlan plan, long run, RunResult result) {
        SignalRecording signals = result.signals();
        Map<String, Double> metrics = new LinkedHashMap<>();
        for (Metric metric : Metric.ALL) {
            double value = metric.of(signals);
            if (!Double.isNaN(value)
                    && (judgesAutopilot(result) || metric.signal().needs() != Signal.Needs.TRUTH_AND_AUTOPILOT)) {
                metrics.put(metric.key(), value);
            }
        }
        Map<String, Samples> consistency = new LinkedHashMap<>();
        for (Signal signal : SignalCatalog.STANDARD.listed()) {
            SortedMap<Long, Float> values = new TreeMap<>();
            signals.epochs(signal).forEach((second, value) -> values.put(second, value.floatValue()));
            if (!values.isEmpty()) {
                consistency.put(
                        signal.key(),
                        new Samples(
                                signals.degreesOfFreedomOf(signal),
                                signals.statistics(signal).mean(),
                                values));
            }
        }
        return new RunRecord(
                run,
                plan.scenarios().get(plan.scenarioOf(run)).title(),
                result.seed(),
                result.verdict(),
                result.reproduce(),
                result.durationS(),
                result.problems(),
                result.expectations(),
                result.faults().stream()
                        .map(each -> new FaultRecord(
                                each.fault().name(),
                                each.fault().description(),
                                each.fromS(),
                                each.toS(),
                                each.touched()))
                        .toList(),
                result.warnings(),
                signals.firmware(),
                metrics,
                consistency);
    }

    /** Whether an expectation names an error of the autopilot. Only then are those errors reported, since the virtual
     * flight controller's estimate is simply the truth. */
    public static boolean judgesAutopilot(RunResult result) {
        return result.spec().expectations().stream()
                .anyMatch(each -> each.signal().needs() == Signal.Needs.TRUTH_AND_AUTOPILOT);
    }

    /** Whether another run, on another seed, came out the same in every figure. */
    boolean repeats(RunRecord other) {
        return problems.isEmpty()
                && other.problems.isEmpty()
                && durationS == other.durationS
                && expectations.equals(other.expectations)
                && faults.equals(other.faults)
                && metrics.equals(other.metrics)
                && consistency.equals(other.consistency);
    }

    /** What went wrong, or else what came closest to. */
    public String why() {
        if (!problems.isEmpty()) {
            return String.join("; ", problems);
        }
        return expectations.stream()
                .min(Comparator.<ExpectationResult>comparingInt(each -> severity(each.verdict()))
                        .thenComparingDouble(RunRecord::relativeMargin))
                .map(each -> each.text() + ": " + each.story())
                .orElse("it has no expectations");
    }

    public static int severity(Verdict verdict) {
        return verdict == Verdict.FAIL ? 0 : verdict == Verdict.NO_VERDICT ? 1 : 2;
    }

    /** A failure with nothing to measure is the worst there is. */
    static double relativeMargin(ExpectationResult result) {
        if (Double.isNaN(result.margin())) {
            return result.verdict() == Verdict.FAIL ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return result.margin() / (result.limit() == 0 ? 1 : Math.abs(result.limit()));
    }

    /**
     * The thinnest margin, as a share of its bound. It is infinite for a pass or a failure that has nothing to measure. A count that
     * must stay at zero, and does, says nothing of how near the run came to failing.
     */
    public double thinnestMargin() {
        return expectations.stream()
                .filter(each -> each.verdict() != Verdict.PASS || each.limit() != 0 || each.margin() != 0)
                .mapToDouble(each -> each.verdict() == Verdict.FAIL && each.margin() > 0
                        ? Double.NEGATIVE_INFINITY
                        : relativeMargin(each))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double[] relativeMargins() {
        return expectations.stream()
                .mapToDouble(RunRecord::relativeMargin)
                .sorted()
                .toArray();
    }
}
