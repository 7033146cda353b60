package dev.hilrig.nav.fusion;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.builtin.Nuisances;
import dev.hilrig.math.Vec3;
import java.util.Arrays;

/**
 * Nuisance states for a filter that cannot carry them. Each has a scalar Kalman filter of its own, driven by the main
 * filter's innovations, and all correlations are ignored. That converges more slowly and less exactly than a joint
 * filter, but needs nothing from the main one.
 */
final class DecoupledNuisances implements Nuisances {
    private final double[] values = new double[CAPACITY];
    private final double[] variances = new double[CAPACITY];
    private final double[] decaysPerS = new double[CAPACITY];
    private final double[] walksPerS = new double[CAPACITY];
    private final boolean[] considered = new boolean[CAPACITY];
    private final double[][] derivatives = new double[3][CAPACITY];
    private int count;

    @Override
    public int add(double variance) {
        variances[count] = variance;
        return count++;
    }

    @Override
    public void setProcess(int index, double correlationTimeS, double walkVariancePerS) {
        decaysPerS[index] = 1 / correlationTimeS;
        walksPerS[index] = walkVariancePerS;
    }

    @Override
    public double value(int index) {
        return values[index];
    }

    @Override
    public double variance(int index) {
        return variances[index];
    }

    @Override
    public void reset(int index, double value, double variance) {
        values[index] = value;
        if (!Double.isNaN(variance)) {
            variances[index] = variance;
        }
    }

    @Override
    public void hold(int index, boolean held) {
        considered[index] = held;
    }

    @Override
    public void couple(int component, int index, double derivative) {
        derivatives[component][index] = derivative;
    }

    @Override
    public void uncouple() {
        for (double[] row : derivatives) {
            Arrays.fill(row, 0);
        }
    }

    void predict(double dtS) {
        for (int i = 0; i < count; i++) {
            double kept = 1 - decaysPerS[i] * dtS;
            values[i] *= kept;
            variances[i] = kept * kept * variances[i] + walksPerS[i] * dtS;
        }
    }

    /** Adds the coupled states' uncertainty to a measurement's noise. */
    void addUncertaintyTo(Vec3 variance) {
        for (int component = 0; component < 3; component++) {
            double sum = variance.get(component);
            for (int i = 0; i < count; i++) {
                sum += square(derivatives[component][i]) * variances[i];
            }
            variance.set(component, sum);
        }
    }

    /** Corrects the coupled states from the innovation of a measurement whose noise includes their uncertainty. */
    void correct(Innovation innovation) {
        for (int component = 0; component < 3; component++) {
            double residual = innovation.residual.get(component);
            for (int i = 0; i < count && !Double.isNaN(residual); i++) {
                double derivative = considered[i] ? 0 : derivatives[component][i];
                double gain = variances[i] * derivative / innovation.variance.get(component);
                values[i] += gain * residual;
                variances[i] *= Math.max(0, 1 - gain * derivative);
            }
        }
    }
}
