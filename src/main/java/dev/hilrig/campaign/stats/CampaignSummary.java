package dev.hilrig.campaign.stats;

import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.plan.Shard;
import dev.hilrig.scenario.result.Verdict;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The result of a campaign or of one shard, as summary.json holds it.
 *
 * @param complete false if it was interrupted before all its runs were made
 * @param runsSha256 of runs.jsonl, so that files from different campaigns are never taken as one result
 * @param tlogs the recordings that were kept, by the number of their run, relative to the result's folder
 * @param signals the CSV files of signals that were kept, likewise
 */
public record CampaignSummary(
        int formatVersion,
        String kind,
        Verdict verdict,
        boolean complete,
        long runs,
        Shard shard,
        List<ScenarioSummary> scenarios,
        @Nullable BaselineResult baseline,
        SortedMap<Long, String> tlogs,
        SortedMap<Long, String> signals,
        CampaignPlan plan,
        String runsSha256) {
    public static final int FORMAT_VERSION = 1;
    public static final String KIND = "run";

    /** A failure anywhere outweighs whatever could not be judged, but a pass rate means nothing until every run is in. */
    public static Verdict verdictOf(
            List<ScenarioSummary> scenarios, @Nullable BaselineResult baseline, boolean complete) {
        if (!complete) {
            return Verdict.NO_VERDICT;
        }
        Verdict verdict = Verdict.PASS;
        for (ScenarioSummary scenario : scenarios) {
            verdict = worse(verdict, scenario.verdict());
        }
        return baseline == null ? verdict : worse(verdict, baseline.verdict());
    }

    /** The whole result in a sentence. */
    public String inWords() {
        StringBuilder words = new StringBuilder();
        if (shard.of() > 1) {
            words.append("shard ").append(shard).append(": ");
        }
        if (!complete) {
            words.append("interrupted after ")
                    .append(runs)
                    .append(" of ")
                    .append(shard.shareOf(plan.runs()))
                    .append(" runs; ");
        }
        if (scenarios.size() == 1
                && plan.seeds() == 1
                && !scenarios.get(0).expectations().isEmpty()) {
            words.append(counted(
                    "expectation",
                    scenarios.get(0).expectations().stream()
                            .map(ScenarioSummary.ExpectationSummary::verdict)
                            .toList()));
        } else {
            words.append(counted(
                    "scenario", scenarios.stream().map(ScenarioSummary::verdict).toList()));
        }
        if (plan.seeds() > 1) {
            long distinct =
                    scenarios.stream().mapToLong(each -> each.passRate().runs()).sum();
            words.append(", in ").append(distinct).append(distinct == 1 ? " run" : " runs");
        }
        return baseline == null ? words.toString() : words + "; " + baseline.inWords();
    }

    public CampaignPlan.PlannedScenario planOf(ScenarioSummary scenario) {
        return plan.scenarios().get(plan.scenarioOf(scenario.worstRuns().get(0).run()));
    }

    private static String counted(String noun, List<Verdict> verdicts) {
        int failed = Collections.frequency(verdicts, Verdict.FAIL);
        int unjudged = Collections.frequency(verdicts, Verdict.NO_VERDICT);
        return Collections.frequency(verdicts, Verdict.PASS) + " of " + verdicts.size() + " " + noun
                + (verdicts.size() == 1 ? "" : "s") + " passed"
                + (failed > 0 ? ", " + failed + " failed" : "")
                + (unjudged > 0 ? ", " + unjudged + " had no verdict" : "");
    }

    private static Verdict worse(Verdict a, Verdict b) {
        return RunRecord.severity(a) <= RunRecord.severity(b) ? a : b;
    }
}
