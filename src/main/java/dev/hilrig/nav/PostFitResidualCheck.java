package dev.hilrig.nav;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.math.Vec3;

/** Checks that an update brought the prediction closer to the measurement, which a Jacobian of the wrong sign does not. */
final class PostFitResidualCheck {
    private static final int MAX_COUPLINGS = 24;

    private final NuisanceState[] states = new NuisanceState[MAX_COUPLINGS];
    private final int[] components = new int[MAX_COUPLINGS];
    private final double[] derivatives = new double[MAX_COUPLINGS];
    private final Innovation after = new Innovation();
    private final Vec3 explainedBefore = new Vec3();
    private final Vec3 explainedAfter = new Vec3();
    private int count;

    void clear() {
        count = 0;
    }

    /** Notes that the measurement depends on a sensor state, whose correction the filter's innovation leaves out. */
    void couple(NuisanceState state, int component, double derivative) {
        states[count] = state;
        components[count] = component;
        derivatives[count++] = derivative;
    }

    /** Fuses, and returns the weighted squared residual after over that before; NaN where a rise would prove nothing. */
    double fuse(Filter filter, Measurement measurement, Innovation before) {
        boolean optimal = measurement.held.isEmpty() && !measurement.holdsTilt;
        for (int i = 0; i < count; i++) {
            optimal &= !states[i].isHeld() || derivatives[i] == 0;
        }
        explain(explainedBefore);
        filter.fuse(measurement);
        if (!optimal || !filter.innovate(measurement, after)) {
            return Double.NaN;
        }
        after.residual.add(explainedBefore).subtract(explain(explainedAfter));
        return weigh(after.residual, measurement.variance) / weigh(before.residual, measurement.variance);
    }

    private Vec3 explain(Vec3 result) {
        result.fill(0);
        for (int i = 0; i < count; i++) {
            result.set(components[i], result.get(components[i]) + derivatives[i] * states[i].value());
        }
        return result;
    }

    private static double weigh(Vec3 residual, Vec3 variance) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double term = ScalarMath.square(residual.get(axis)) / variance.get(axis);
            sum += Double.isNaN(term) ? 0 : term;
        }
        return sum;
    }
}
