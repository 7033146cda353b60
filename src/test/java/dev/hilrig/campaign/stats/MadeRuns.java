package dev.hilrig.campaign.stats;

import dev.hilrig.scenario.model.Location;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.Verdict;
import java.util.List;
import java.util.Map;

/** Records of runs that never ran, with figures from a known distribution. */
final class MadeRuns {
    private MadeRuns() {}

    /** A run that had to keep an error below 1 m. */
    static RunRecord withError(long seed, double errorM) {
        Verdict verdict = errorM < 1 ? Verdict.PASS : Verdict.FAIL;
        ExpectationResult result = new ExpectationResult(
                new Location("a.yaml", 3),
                "below 1 m",
                "horizontal_error",
                verdict,
                "worst " + errorM,
                errorM,
                1,
                1 - errorM,
                "m",
                10,
                0,
                9,
                Double.NaN,
                null);
        return new RunRecord(
                seed,
                "a",
                seed,
                verdict,
                "again " + seed,
                9,
                List.of(),
                List.of(result),
                List.of(),
                List.of(),
                null,
                Map.of("horizontal_error_rms_m", errorM),
                Map.of());
    }

    static RunRecord of(
            long seed, Verdict verdict, Map<String, Double> metrics, Map<String, RunRecord.Samples> consistency) {
        List<String> problems = verdict == Verdict.NO_VERDICT ? List.of("no vehicle") : List.of();
        return new RunRecord(
                seed, "a", seed, verdict, "", 9, problems, List.of(), List.of(), List.of(), null, metrics, consistency);
    }
}
