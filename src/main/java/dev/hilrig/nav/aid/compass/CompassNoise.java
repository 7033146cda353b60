package dev.hilrig.nav.aid.compass;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.nav.stats.WhiteAndWalkEstimator;

/**
 * Estimates a magnetometer's white noise, and the interference as a random walk. Both are measured in the field's
 * strength, which no attitude error changes, and are assumed to be as large in every direction.
 */
final class CompassNoise {
    private static final double PRIOR_GAUSS = 0.02;
    private static final double FLOOR_GAUSS = 0.003;
    private static final double RESOLUTION_GAUSS = 0.0005;
    private static final double MEMORY_S = 5;
    /** Most interference passes within a second or two, and then has the effect of white noise of this many seconds' walk. */
    private static final double PASSING_S = 60;

    private static final double STEP_SIGMAS = 3;

    private final WhiteAndWalkEstimator strength = new WhiteAndWalkEstimator(1, MEMORY_S, RESOLUTION_GAUSS);

    void add(double strengthChangeGauss, double dtS) {
        strength.add(strengthChangeGauss, 0, dtS);
    }

    /** The variance of one reading on one axis, without interference. */
    double whiteVariance() {
        return strength.whiteVariance(square(PRIOR_GAUSS)) + square(FLOOR_GAUSS);
    }

    /** The density of the interference's walk on one axis, in gauss²/s. */
    double walkVariancePerS() {
        return strength.walkVariancePerS(0);
    }

    /** The variance to fuse a reading with. */
    double variance() {
        return whiteVariance() + PASSING_S * walkVariancePerS();
    }

    /** How much of the square of an error in the strength neither the noise nor the walk explains; zero as a rule. */
    double stepVariance(double strengthErrorGauss, double dtS) {
        return Math.max(
                0, square(strengthErrorGauss) - square(STEP_SIGMAS) * (whiteVariance() + walkVariancePerS() * dtS));
    }
}
