package dev.hilrig.campaign.stats;

import dev.hilrig.autopilot.Firmware;
import dev.hilrig.scenario.result.AutopilotWarning;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.Verdict;
import java.util.List;
import java.util.Map;

/**
 * All the runs of one scenario.
 *
 * @param durationS of scenario time, over all runs
 * @param invalidRuns how many had a problem that left the whole run without a verdict
 * @param problem the first such problem, with its seed; empty if there was none
 * @param warnings the autopilot's, counted over all runs
 * @param firmware each that a run was made with
 * @param identicalSeeds how many seeds were counted as one run, since the seed changed nothing; else 0
 * @param metrics by {@link Metric#key()}
 * @param consistency empty for a single run
 * @param worstRuns worst first
 */
public record ScenarioSummary(
        String title,
        Verdict verdict,
        PassRate passRate,
        double durationS,
        long invalidRuns,
        String problem,
        List<ExpectationSummary> expectations,
        List<RunRecord.FaultRecord> faults,
        List<AutopilotWarning> warnings,
        List<Firmware> firmware,
        long identicalSeeds,
        Map<String, Distribution> metrics,
        List<Consistency> consistency,
        List<WorstRun> worstRuns) {

    public ScenarioSummary {
        // Results of release 1 have none.
        firmware = firmware == null ? List.of() : List.copyOf(firmware);
    }

    /** The pass rate in words, and whether the seeds counted as one. */
    public String passesInWords() {
        return passRate.inWords()
                + (identicalSeeds > 0 ? "; its " + identicalSeeds + " seeds change nothing, and count as one run" : "");
    }

    /** One expectation over all runs, and the run in which it did worst. */
    public record ExpectationSummary(
            Verdict verdict,
            PassRate passRate,
            Distribution measured,
            ExpectationResult worst,
            long worstSeed,
            String reproduce) {}

    /** A run worth a look, with what went wrong in it or came closest to. */
    public record WorstRun(long run, long seed, Verdict verdict, String why, String reproduce) {}
}
