package dev.hilrig.scenario.result;

import dev.hilrig.config.SafeText;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.signal.SignalRecording;
import java.util.ArrayList;
import java.util.List;

/**
 * One run of one scenario.
 *
 * @param durationS of scenario time
 * @param expectations the scenario's, in order, and then a failure for a crash that it did not expect
 * @param problems why the run as a whole is invalid; empty when it is valid
 */
public record RunResult(
        ScenarioSpec spec,
        long seed,
        double durationS,
        List<String> problems,
        List<ExpectationResult> expectations,
        List<FaultResult> faults,
        List<AutopilotWarning> warnings,
        SignalRecording signals) {

    /** An invalid run has no verdict; in a valid one, a failure outweighs an expectation that could not be judged. */
    public Verdict verdict() {
        if (!problems.isEmpty() || expectations.isEmpty()) {
            return Verdict.NO_VERDICT;
        } else if (expectations.stream().anyMatch(each -> each.verdict() == Verdict.FAIL)) {
            return Verdict.FAIL;
        }
        return expectations.stream().allMatch(each -> each.verdict() == Verdict.PASS)
                ? Verdict.PASS
                : Verdict.NO_VERDICT;
    }

    /** The one command that makes this run again; empty for a scenario that is not in a file. */
    public String reproduce() {
        if (spec.arguments().isEmpty()) {
            return "";
        }
        List<String> words = new ArrayList<>(List.of(System.getProperty("hilrig.command", "hilrig"), "run"));
        words.addAll(spec.arguments());
        words.addAll(List.of("--seed", Long.toString(seed)));
        return SafeText.forShell(words);
    }
}
