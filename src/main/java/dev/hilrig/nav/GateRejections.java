package dev.hilrig.nav;

import dev.hilrig.nav.AidStatus.Outcome;

/**
 * A run of readings that the gate has refused. How it began tells who is wrong: a filter strays smoothly, so a run that
 * begins with a step is the sensor's fault.
 */
final class GateRejections {
    /** A change between two readings is a step beyond this many sigmas of their noise. */
    private static final double STEP_SIGMAS = 5;

    /** A disagreement that grows this many times over was no step, but a filter straying fast. */
    private static final double MAX_GROWTH = 3;

    double durationS;
    boolean beganWithStep;

    private double firstSize;

    /** Whether the change in the innovation is too large for two readings that each have this variance. */
    static boolean isStep(double changeSquared, double variance) {
        return changeSquared > STEP_SIGMAS * STEP_SIGMAS * 2 * variance;
    }

    void note(AidStatus status, boolean stepped, double dtS) {
        if (status.outcome == Outcome.GATED) {
            double size = status.innovation.norm();
            if (durationS == 0) {
                beganWithStep = stepped;
                firstSize = size;
            }
            beganWithStep &= size < MAX_GROWTH * firstSize;
            durationS += dtS;
        } else {
            clear();
        }
    }

    void clear() {
        durationS = 0;
        beganWithStep = false;
    }
}
