package dev.hilrig.scenario.audit;

import dev.hilrig.config.Units;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.signal.Subject;
import java.util.ArrayList;
import java.util.List;

/** When a scenario's RINEX files had epochs. Elsewhere the filter runs on the fixes, and a pass says nothing of the ranges. */
public final class RangeCoverage {
    private static final double LEAST_SHARE = 0.5;

    private record Spell(double fromS, double toS) {}

    private final List<Spell> spells = new ArrayList<>();

    /** Takes each epoch, before any fault. */
    public void epoch(double timeS) {
        boolean joins = !spells.isEmpty() && timeS <= spells.get(spells.size() - 1).toS;
        double fromS = joins ? spells.remove(spells.size() - 1).fromS : timeS;
        spells.add(new Spell(fromS, timeS + RawGnssSample.SERVES_S));
    }

    /** The same results, but with no verdict for a pass of the filter in a window that mostly had no epochs. */
    public List<ExpectationResult> excuse(List<Expectation> expectations, List<ExpectationResult> judged) {
        List<ExpectationResult> results = new ArrayList<>(judged);
        for (int i = 0; i < expectations.size(); i++) {
            ExpectationResult result = judged.get(i);
            double windowS = result.toS() - result.fromS();
            double coveredS = spells.stream()
                    .mapToDouble(spell ->
                            Math.max(0, Math.min(spell.toS, result.toS()) - Math.max(spell.fromS, result.fromS())))
                    .sum();
            if (result.verdict() == Verdict.PASS
                    && expectations.get(i).signal().subjects().contains(Subject.FILTER)
                    && coveredS < LEAST_SHARE * windowS) {
                results.set(
                        i,
                        result.unjudged("the RINEX files gave ranges for only " + Units.format(coveredS, "s")
                                + " of its " + Units.format(windowS, "s") + "; judge only the time that has them"));
            }
        }
        return results;
    }
}
