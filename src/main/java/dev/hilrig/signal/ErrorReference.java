package dev.hilrig.signal;

/** What the error signals compare the estimate with. */
public enum ErrorReference {
    TRUTH,
    AUTOPILOT,
    /** No velocity, and the position and attitude that the estimate had once it settled: the errors are drifts. */
    REST
}
