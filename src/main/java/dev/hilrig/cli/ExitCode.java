package dev.hilrig.cli;

/** What every command exits with. */
final class ExitCode {
    static final int PASSED = 0;

    /** An expectation failed, or a baseline regressed. */
    static final int FAILED = 1;

    /** Bad input, no vehicle, or the rig itself fell behind. */
    static final int NO_VERDICT = 2;

    private ExitCode() {}
}
