package dev.hilrig.nav.fusion;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.math.Vec3;

/**
 * Checks that an update moved the prediction towards the measurement, by comparing the post-fit residual with the
 * pre-fit one. An update whose Jacobian has the wrong sign fails the check.
 */
final class PostFitResidualCheck {
    private static final int MAX_COUPLINGS = 24;

    private final NuisanceState[] states = new NuisanceState[MAX_COUPLINGS];
    private final int[] components = new int[MAX_COUPLINGS];
    private final double[] derivatives = new double[MAX_COUPLINGS];
    private final Innovation after = new Innovation();
    private final Vec3 termBefore = new Vec3();
    private final Vec3 termAfter = new Vec3();
    private int count;

    void clear() {
        count = 0;
    }

    /** Notes that the measurement depends on a nuisance state. The filter's innovation does not show its correction. */
    void couple(NuisanceState state, int component, double derivative) {
        states[count] = state;
        components[count] = component;
        derivatives[count++] = derivative;
    }

    /**
     * Fuses the measurement, and returns the weighted squared residual after the update divided by that before it. The
     * result is NaN if any state was only considered, because the residual of such an update may rightly grow.
     */
    double fuse(Filter filter, Measurement measurement, Innovation before) {
        boolean optimal = measurement.held.isEmpty() && !measurement.holdsTilt && !measurement.holdsHeading;
        for (int i = 0; i < count; i++) {
            optimal &= !states[i].isConsidered() || derivatives[i] == 0;
        }
        nuisanceTerm(termBefore);
        filter.fuse(measurement);
        if (!optimal || !filter.innovate(measurement, after)) {
            return Double.NaN;
        }
        after.residual.add(termBefore).subtract(nuisanceTerm(termAfter));
        return weightedSquare(after.residual, measurement.variance)
                / weightedSquare(before.residual, measurement.variance);
    }

    private Vec3 nuisanceTerm(Vec3 result) {
        result.fill(0);
        for (int i = 0; i < count; i++) {
            result.set(components[i], result.get(components[i]) + derivatives[i] * states[i].value());
        }
        return result;
    }

    private static double weightedSquare(Vec3 residual, Vec3 variance) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double term = square(residual.get(axis)) / variance.get(axis);
            sum += Double.isNaN(term) ? 0 : term;
        }
        return sum;
    }
}
