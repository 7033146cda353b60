package dev.hilrig.nav.imu;

import dev.hilrig.math.Vec3;

/**
 * Estimates how much a slow gyro's samples say about the time between them. Samples that are uncorrelated are mostly
 * vibration, and integrating them only adds to the error. Yaw is left alone, because roll and pitch swing to and fro,
 * whereas a turn that only one sample catches is seldom undone.
 */
final class RateCorrelation {
    /** Faster samples follow an agile vehicle well enough, even where they are hardly correlated. */
    static final double FROM_INTERVAL_S = 0.28;

    private static final double WEIGHT = 0.05;

    private final double[] power = new double[2];
    private final double[] laggedProduct = new double[2];
    private final Vec3 biasRadS = new Vec3();

    void add(Vec3 lastRadS, Vec3 newRadS, Vec3 estimatedBiasRadS) {
        biasRadS.set(estimatedBiasRadS);
        for (int axis = 0; axis < power.length; axis++) {
            double last = lastRadS.get(axis) - biasRadS.get(axis);
            double now = newRadS.get(axis) - biasRadS.get(axis);
            power[axis] += WEIGHT * ((last * last + now * now) / 2 - power[axis]);
            laggedProduct[axis] += WEIGHT * (last * now - laggedProduct[axis]);
        }
    }

    /** Turns a rate that was interpolated between two samples into its best linear prediction, which for noise is the bias. */
    void shrink(Vec3 rateRadS) {
        for (int axis = 0; axis < power.length; axis++) {
            double correlation = power[axis] > 0 ? Math.max(0, laggedProduct[axis] / power[axis]) : 1;
            double bias = biasRadS.get(axis);
            rateRadS.set(axis, bias + (rateRadS.get(axis) - bias) * 2 * correlation / (1 + correlation));
        }
    }
}
