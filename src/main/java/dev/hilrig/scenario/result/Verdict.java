package dev.hilrig.scenario.result;

/** How a run, or one expectation, came out. */
public enum Verdict {
    PASS,
    FAIL,
    /** The run or the expectation could not be judged. It never counts as a pass. */
    NO_VERDICT;

    public String label() {
        return name().replace('_', ' ');
    }
}
