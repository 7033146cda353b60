package dev.hilrig.campaign.limit;

import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.stats.RunRecord;
import dev.hilrig.campaign.stats.ScenarioSummary;
import dev.hilrig.campaign.stats.ScenarioTally;
import dev.hilrig.scenario.result.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Folds the runs at one value into a trial. The verdict is that of a campaign. */
final class TrialTally {
    private final CampaignPlan plan;
    private final ScenarioTally tally;
    private final List<Double> margins = new ArrayList<>();
    private ScenarioSummary.@Nullable WorstRun unjudged;

    TrialTally(CampaignPlan plan) {
        this.plan = plan;
        tally = new ScenarioTally(plan.minPassRate());
    }

    /** Adds a run, and tells whether every seed is now in. */
    boolean add(RunRecord run) {
        tally.add(run);
        if (run.verdict() == Verdict.NO_VERDICT && unjudged == null) {
            unjudged = new ScenarioSummary.WorstRun(run.run(), run.seed(), run.verdict(), run.why(), run.reproduce());
        }
        margins.add(run.verdict() == Verdict.NO_VERDICT ? Double.POSITIVE_INFINITY : run.thinnestMargin());
        return margins.size() == plan.seeds();
    }

    Trial result(SearchRange range, double value, LongFunction<String> tlogOfRun) {
        ScenarioSummary runs = tally.result();
        boolean judged = runs.verdict() != Verdict.NO_VERDICT;
        ScenarioSummary.WorstRun shown =
                judged || unjudged == null ? runs.worstRuns().get(0) : unjudged;
        // The margin of the worst seed that must pass crosses zero where the verdict changes.
        int mustPass = Math.max(1, (int) Math.ceil(plan.minPassRate() * plan.seeds() - 1e-9));
        Collections.sort(margins);
        return new Trial(
                range.toSi(value),
                range.text(value),
                runs.verdict(),
                runs.passRate().passed(),
                runs.passRate().runs(),
                judged ? margins.get(margins.size() - mustPass) : Double.NaN,
                shown.why(),
                shown.reproduce(),
                tlogOfRun.apply(shown.run()));
    }
}
