package dev.hilrig.nav.imu;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;

/**
 * Gives each step its process noise: the tuning's floor, the measured noise, and allowances for scale errors, missing
 * samples and clipping.
 */
final class ImuNoiseModel {
    /** A scale error acts like noise that is correlated over one manoeuvre, which lasts about this long. */
    private static final double MANOEUVRE_S = 1;
    /** The same for the gyros, whose scale errors are estimated. What is left is their non-linearity and timing. */
    private static final double UNMODELLED_SCALE_S = 0.05;

    // How fast the true readings may depart from the straight line that bridges a gap.
    private static final double GAP_RATE_CHANGE_RAD_S2 = 1;
    private static final double GAP_FORCE_CHANGE_M_S3 = 5;

    /** A clipped reading may fall short of the truth by this share of the range. */
    private static final double CLIPPED_SHARE = 0.25;

    private final Tuning tuning;
    private final NoiseDensityEstimator gyroNoise = new NoiseDensityEstimator();
    private final NoiseDensityEstimator accelNoise = new NoiseDensityEstimator();

    ImuNoiseModel(Tuning tuning) {
        this.tuning = tuning;
    }

    void add(Vec3 gyroRadS, Vec3 accelMS2, double meanIntervalS) {
        gyroNoise.add(gyroRadS, meanIntervalS);
        accelNoise.add(accelMS2, meanIntervalS);
    }

    /** The variance of single accelerometer samples, summed over the axes, in (m/s²)². */
    double vibrationVariance() {
        return accelNoise.sampleVariance();
    }

    /**
     * Fills in the noises of a step whose rate and force are set.
     *
     * @param gapS the length of the gap that the step falls in, or zero
     * @param clippedAtMS2 the force at which a sample of the step was clipped, or zero
     */
    void fill(Step step, double gapS, double clippedAtMS2) {
        double gapCubed = gapS * gapS * gapS / 12;
        double gyroExtra =
                tuning.variance(TuningKey.GYRO_SCALE_ERROR) * step.gyroRadS.dot(step.gyroRadS) * UNMODELLED_SCALE_S
                        + square(GAP_RATE_CHANGE_RAD_S2) * gapCubed;
        Vec3 force = step.accelMS2;
        double loadSquared = square(force.x) + square(force.y) + square(force.z + Wgs84.STANDARD_GRAVITY_M_S2);
        double accelExtra = tuning.variance(TuningKey.ACCEL_SCALE_ERROR) * loadSquared * MANOEUVRE_S
                + square(GAP_FORCE_CHANGE_M_S3) * gapCubed
                + square(CLIPPED_SHARE * clippedAtMS2) * step.dtS;
        density(gyroNoise, tuning.variance(TuningKey.GYRO_NOISE), gyroExtra, step.gyroNoise);
        density(accelNoise, tuning.variance(TuningKey.ACCEL_NOISE), accelExtra, step.accelNoise);
        step.gyroBiasWalk = tuning.get(TuningKey.GYRO_BIAS_WALK);
        step.accelBiasWalk = tuning.get(TuningKey.ACCEL_BIAS_WALK);
        step.magBiasWalk = tuning.get(TuningKey.COMPASS_BIAS_WALK);
    }

    private void density(NoiseDensityEstimator measured, double floor, double extra, Vec3 result) {
        double share = tuning.learnsImuNoise() ? 1 : 0;
        result.set(
                Math.sqrt(floor + extra + share * measured.power(0)),
                Math.sqrt(floor + extra + share * measured.power(1)),
                Math.sqrt(floor + extra + share * measured.power(2)));
    }
}
