package dev.hilrig.nav.aid;

import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.AidStatus.Outcome;

/**
 * An unbroken run of readings that the innovation gate has rejected. How the run began shows which side is at fault. A
 * filter diverges smoothly, so a run that begins with a step in the readings is blamed on the sensor.
 */
public final class GateRejections {
    /** A change between two readings is a step if it exceeds this many sigmas of their noise. */
    private static final double STEP_SIGMAS = 5;

    /** If the innovation grows to this many times its first size, the cause was fast divergence and not a step. */
    private static final double MAX_GROWTH = 3;

    private double durationS;
    private boolean beganWithStep;
    private double firstSize;

    /** Whether a change is too large to be the noise of two readings that each have this variance. */
    public static boolean isStep(double changeSquared, double variance) {
        return changeSquared > STEP_SIGMAS * STEP_SIGMAS * 2 * variance;
    }

    /** Extends the run by {@code dtS} if the newest reading was gated, and ends it otherwise. */
    public void add(AidStatus status, boolean stepped, double dtS) {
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

    /** Zero when the newest reading was not rejected. */
    public double durationS() {
        return durationS;
    }

    public boolean beganWithStep() {
        return beganWithStep;
    }

    public void clear() {
        durationS = 0;
        beganWithStep = false;
    }
}
