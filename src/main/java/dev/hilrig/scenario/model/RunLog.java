package dev.hilrig.scenario.model;

/** Takes what the user must be told about a run. */
public interface RunLog {
    /** Adds a line to the run's time line. */
    void notice(String text);

    /** Something about the autopilot that the user should read beside its warnings. */
    void caution(String text);

    /** Ends the run without a verdict. Only the first reason is kept. Safe from any thread. */
    void abort(String reason);

    /** Reports a problem even after an abort, and leaves the run without a verdict. Safe from any thread. */
    void invalidate(String problem);
}
