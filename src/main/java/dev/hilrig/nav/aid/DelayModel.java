package dev.hilrig.nav.aid;

import static dev.hilrig.nav.stats.ScalarMath.shrinkage;
import static dev.hilrig.nav.stats.ScalarMath.square;

/** What is assumed of any sensor's delay. It shows only in a turn or an acceleration that is no error of the IMU. */
public final class DelayModel {
    public static final double MIN_ACCELERATION_M_S2 = 0.5;

    /** A longer delay earns a warning. */
    public static final double LONG_S = 0.15;

    static final double MIN_S = -0.05;

    /** How fast a delay may change, as a random walk. */
    static final double WALK_S2_PER_S = 1e-7;

    private static final double MIN_RATE_RAD_S = 0.2;

    private DelayModel() {}

    /** The share, from 0 to 1, of a rate of turn that counts in a derivative by the delay. */
    public static double significanceOfTurn(double rateSquared) {
        return shrinkage(rateSquared, square(MIN_RATE_RAD_S));
    }
}
