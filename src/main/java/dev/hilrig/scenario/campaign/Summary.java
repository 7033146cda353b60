package dev.hilrig.scenario.campaign;

import dev.hilrig.scenario.result.Verdict;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The result of a campaign or of one shard, as summary.json holds it.
 *
 * @param complete false if it was interrupted before all its runs were made
 * @param runsSha256 of runs.jsonl, so that files from different campaigns are never taken as one result
 * @param tlogs the recordings that were kept, by the number of their run, relative to the result's folder
 */
public record Summary(
        int formatVersion,
        String kind,
        Verdict verdict,
        boolean complete,
        long runs,
        Shard shard,
        List<ScenarioSummary> scenarios,
        @Nullable BaselineResult baseline,
        SortedMap<Long, String> tlogs,
        Plan plan,
        String runsSha256) {
    public static final int FORMAT_VERSION = 1;
    public static final String KIND = "run";

    /** A failure anywhere outweighs whatever could not be judged. */
    public static Verdict verdictOf(
            List<ScenarioSummary> scenarios, @Nullable BaselineResult baseline, boolean complete) {
        Verdict verdict = complete ? Verdict.PASS : Verdict.NO_VERDICT;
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
        words.append(count(Verdict.PASS))
                .append(" of ")
                .append(scenarios.size())
                .append(scenarios.size() == 1 ? " scenario" : " scenarios")
                .append(" passed");
        if (count(Verdict.FAIL) > 0) {
            words.append(", ").append(count(Verdict.FAIL)).append(" failed");
        }
        if (count(Verdict.NO_VERDICT) > 0) {
            words.append(", ").append(count(Verdict.NO_VERDICT)).append(" had no verdict");
        }
        if (plan.seeds() > 1) {
            words.append(", in ").append(runs).append(runs == 1 ? " run" : " runs");
        }
        return baseline == null ? words.toString() : words + "; " + baseline.inWords();
    }

    public Plan.Scenario planOf(ScenarioSummary scenario) {
        return plan.scenarios().get(plan.scenarioOf(scenario.worstRuns().get(0).run()));
    }

    private long count(Verdict verdict) {
        return scenarios.stream().filter(each -> each.verdict() == verdict).count();
    }

    private static Verdict worse(Verdict a, Verdict b) {
        return RunRecord.severity(a) <= RunRecord.severity(b) ? a : b;
    }
}
