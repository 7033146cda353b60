package dev.hilrig.scenario.estimator;

/** Takes what the user must be told about the estimator. Each text follows "the estimator". */
public interface EstimatorLog {
    void note(String what);

    /** Ends the run without a verdict, and says when. */
    void abort(String what);

    /** Leaves a run that is over without a verdict. */
    void invalidate(String what);

    /** Whether the user wants the run to stop, so that nothing is worth waiting for. */
    boolean isStopped();

    /** A wait was given up because of {@link #isStopped}. */
    void interrupted();
}
