package dev.hilrig.nav;

import static dev.hilrig.nav.Scalars.square;

import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Part;

/**
 * Notices when velocity innovations keep pointing one way. The IMU has then changed by more than its tuning allows, as
 * when a bias steps, and the filter's confidence in the tilt and the biases is loosened until they catch up.
 */
final class Strain {
    private static final double MEMORY_S = 1.5;

    /** The chi-square of the mean innovation, on two axes, that chance exceeds once in 3,000 times. */
    private static final double THRESHOLD = 16;

    /** One innovation counts for no more sigmas than this, so that a glitch is not a strain. */
    private static final double MAX_SIGMAS = 3;

    private static final double LOST_TILT_RAD = 0.15;

    private final Fusion fusion;
    private double north;
    private double east;

    /** What the variance of those means would be by chance. */
    private double chance;

    Strain(Fusion fusion) {
        this.fusion = fusion;
    }

    /** Takes a velocity innovation, and says whether the filter is under strain. */
    boolean add(Innovation innovation, double dtS) {
        double weight = Scalars.weight(dtS, MEMORY_S);
        north += weight * (sigmas(innovation, 0) - north);
        east += weight * (sigmas(innovation, 1) - east);
        chance = square(1 - weight) * chance + square(weight);
        boolean strained = fusion.tuning.learnsImuNoise
                && fusion.heading != Fusion.Heading.ARBITRARY
                && north * north + east * east > THRESHOLD * chance;
        if (strained) {
            // The rate error that would build this velocity error within the memory.
            double velocityVariance = innovation.variance.x + innovation.variance.y;
            double tilt = velocityVariance / square(fusion.surroundings.site.gravityMS2 * MEMORY_S) * dtS;
            double bias = tilt / square(MEMORY_S);
            fusion.inflate(Part.VELOCITY, velocityVariance * dtS, velocityVariance * dtS, 0);
            fusion.inflate(Part.ATTITUDE, tilt, tilt, tilt);
            fusion.inflate(Part.GYRO_BIAS, bias, bias, bias);
        }
        return strained;
    }

    /** The filter has lost the velocity altogether, so what it learned on the way is suspect. */
    void doubtEverything() {
        fusion.inflate(Part.ATTITUDE, square(LOST_TILT_RAD), square(LOST_TILT_RAD), square(LOST_TILT_RAD));
        fusion.reset(Part.GYRO_BIAS, fusion.tuning.variance(Knob.GYRO_BIAS));
        fusion.state.accelBiasMS2.fill(0);
        fusion.reset(Part.ACCEL_BIAS, fusion.tuning.variance(Knob.ACCEL_BIAS));
        north = 0;
        east = 0;
    }

    private static double sigmas(Innovation innovation, int axis) {
        double sigmas = innovation.residual.get(axis) / Math.sqrt(innovation.variance.get(axis));
        return Double.isNaN(sigmas) ? 0 : Scalars.clamp(sigmas, -MAX_SIGMAS, MAX_SIGMAS);
    }
}
