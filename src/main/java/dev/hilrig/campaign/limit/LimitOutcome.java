package dev.hilrig.campaign.limit;

import dev.hilrig.scenario.result.Verdict;

/** How the search of one cell ended. */
public enum LimitOutcome {
    /** A pass and a failure lie within the resolution of each other. */
    FOUND(Verdict.PASS),
    /** Nothing failed, and the hard end passed. */
    BEYOND_RANGE(Verdict.PASS),
    /** The easy end failed. */
    FAILS_AT_ONCE(Verdict.FAIL),
    /** Values without a verdict hide the limit. */
    UNRESOLVED(Verdict.NO_VERDICT),
    INTERRUPTED(Verdict.NO_VERDICT);

    private final Verdict verdict;

    LimitOutcome(Verdict verdict) {
        this.verdict = verdict;
    }

    public Verdict verdict() {
        return verdict;
    }
}
