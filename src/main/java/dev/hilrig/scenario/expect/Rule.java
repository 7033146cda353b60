package dev.hilrig.scenario.expect;

/** One way of judging the values of a window. It is given at least one value before it is asked. */
interface Rule {
    /** A number, never NaN. */
    void value(double timeS, double value);

    /** A stretch in which nothing can be said to hold: there were no values, or the estimate had none. */
    void gap(double fromS, double toS);

    /** From when on values no longer count; infinite for as long as they do. */
    default double doneAtS() {
        return Double.POSITIVE_INFINITY;
    }

    /** With a deadline: the worst value from then on, or the last one if it was done sooner. Else NaN. */
    default double worstAfterDeadline() {
        return Double.NaN;
    }

    /**
     * Judges the window.
     *
     * @param whole false if the run ended before the window did. A failure then stands, but a pass becomes no verdict
     *     if the missing part could have failed.
     */
    Judgement conclude(double startS, double endS, boolean whole);
}
