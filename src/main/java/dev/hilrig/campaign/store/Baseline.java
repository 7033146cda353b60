package dev.hilrig.campaign.store;

import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.stats.BaselineResult;
import dev.hilrig.campaign.stats.FigureChange;
import dev.hilrig.campaign.stats.RunRecord;
import dev.hilrig.campaign.stats.ScenarioComparison;
import dev.hilrig.config.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An earlier result, and the comparison of a campaign with it as that campaign's runs go by. */
public final class Baseline implements AutoCloseable {
    private record Walk(String title, RunsFile runs, ScenarioComparison comparison) {}

    private final ResultFolder folder;
    private final double tolerance;
    private final Map<String, Integer> unmatched = new LinkedHashMap<>();
    private final List<FigureChange> changes = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private @Nullable Walk walk;

    /** Refuses, before anything runs, a baseline that is damaged or that writing to {@code out} would destroy. */
    public Baseline(Path path, double tolerance, Path out) {
        folder = ResultFolder.open(path);
        this.tolerance = tolerance;
        if (folder.shard().of() > 1) {
            throw new InputException(
                    path + ": only shard " + folder.shard() + " of a campaign; merge the shards to get a baseline");
        }
        checkKept(folder.path(), out);
        for (CampaignPlan.PlannedScenario scenario : folder.plan().scenarios()) {
            unmatched.put(scenario.title(), unmatched.size());
        }
    }

    /** Refuses to write a result over the file or folder that is its baseline. */
    public static void checkKept(Path baseline, Path written) {
        if (ResultFolder.isSame(baseline, written)) {
            throw new InputException(
                    baseline + ": the new result would replace its own baseline; choose another --out");
        }
    }

    void begin(CampaignPlan.PlannedScenario scenario) {
        endWalk();
        Integer index = unmatched.remove(scenario.title());
        if (index == null) {
            notes.add(scenario.title() + ": not in the baseline");
            return;
        }
        CampaignPlan.PlannedScenario before = folder.plan().scenarios().get(index);
        if (!before.filter().equals(scenario.filter())) {
            notes.add(scenario.title() + ": the baseline ran with " + before.filter());
        } else if (!before.fingerprint().equals(scenario.fingerprint())) {
            notes.add(scenario.title() + ": its scenario, tuning or sensor file has changed since the baseline");
        }
        RunsFile runs = folder.runsOf(index);
        walk = new Walk(scenario.title(), runs, new ScenarioComparison(scenario.title(), runs));
    }

    void add(RunRecord record) {
        if (walk != null) {
            walk.comparison().add(record);
        }
    }

    BaselineResult finish() {
        endWalk();
        unmatched.keySet().forEach(title -> notes.add(title + ": in the baseline, but not run now"));
        return BaselineResult.of(folder.path().toString(), tolerance, changes, notes);
    }

    @Override
    public void close() {
        if (walk != null) {
            walk.runs().close();
            walk = null;
        }
    }

    private void endWalk() {
        if (walk != null) {
            List<FigureChange> found = walk.comparison().finish();
            if (found.isEmpty()) {
                notes.add(walk.title() + ": not compared, which takes two valid runs on each side (--seeds)");
            }
            changes.addAll(found);
            close();
        }
    }
}
