package dev.hilrig.signal;

import dev.hilrig.nav.model.Estimate;

/** Counts the estimate's jumps. Taking up a height, position or heading for the first time is not one. */
final class ResetSignal {
    private static final int ATTITUDE = 1;
    private static final int HEIGHT = 2;
    private static final int POSITION = 4;
    private static final int HEADING = 8;

    private final SignalEmitter out;
    private int everValid;
    private int lastResetCount;
    private int resets;

    ResetSignal(SignalEmitter out) {
        this.out = out;
    }

    /** Whether this estimate, which has not been followed yet, has jumped from an earlier one. */
    boolean isJump(Estimate estimate) {
        return everValid != 0 && estimate.resetCount != lastResetCount;
    }

    void follow(Estimate estimate) {
        int valid = ATTITUDE
                | (estimate.heightValid ? HEIGHT : 0)
                | (estimate.positionValid ? POSITION : 0)
                | (estimate.headingValid ? HEADING : 0);
        int jumps = (valid & ~everValid) == 0 ? estimate.resetCount - lastResetCount : 0;
        boolean first = everValid == 0;
        everValid |= valid;
        lastResetCount = estimate.resetCount;
        resets += jumps;
        if (first || jumps != 0) {
            putTotal();
        }
    }

    /** Gives nothing before the first estimate, so that a filter that never starts cannot pass for having no resets. */
    void putTotal() {
        if (everValid != 0) {
            out.put(Signals.RESETS, resets);
        }
    }
}
