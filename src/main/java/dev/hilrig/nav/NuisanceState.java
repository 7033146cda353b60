package dev.hilrig.nav;

import dev.hilrig.filter.builtin.Nuisances;
import dev.hilrig.math.Vec3;

/** One estimated property of a sensor, such as its delay. One with no uncertainty is a constant, and costs nothing. */
final class NuisanceState {
    private static final int NONE = -1;

    final double prior;

    private final double priorVariance;
    private final Fusion fusion;
    private int index = NONE;
    private boolean held;

    NuisanceState(Fusion fusion, double prior, double priorVariance) {
        this.fusion = fusion;
        this.prior = prior;
        this.priorVariance = priorVariance;
    }

    /** Joins the running filter, once; a sensor that never reports adds no states. */
    void join() {
        if (index == NONE && priorVariance > 0) {
            index = states().add(priorVariance);
        }
    }

    double value() {
        return index == NONE ? prior : prior + states().value(index);
    }

    double variance() {
        return index == NONE ? priorVariance : states().variance(index);
    }

    void setProcess(double correlationTimeS, double walkVariancePerS) {
        if (index != NONE) {
            states().setProcess(index, correlationTimeS, walkVariancePerS);
        }
    }

    void setWalk(double variancePerS) {
        setProcess(Double.POSITIVE_INFINITY, variancePerS);
    }

    /** A variance of NaN keeps the uncertainty and the correlations. */
    void reset(double value, double variance) {
        if (index != NONE) {
            states().reset(index, value - prior, variance);
        }
    }

    /** Forgets what was learned. */
    void forget() {
        reset(prior, priorVariance);
    }

    void limit(double min, double max) {
        if (value() < min || value() > max) {
            reset(ScalarMath.clamp(value(), min, max), Double.NaN);
        }
    }

    boolean isHeld() {
        return held;
    }

    void hold(boolean held) {
        this.held = held;
        if (index != NONE) {
            states().hold(index, held);
        }
    }

    /** Gives the derivative of one component of the measurement in hand by this state. */
    void couple(int component, double derivative) {
        if (index != NONE) {
            states().couple(component, index, derivative);
            fusion.fitCheck.couple(this, component, derivative);
        }
    }

    /** The same for all three components: {@code scale · derivative}. */
    void couple(Vec3 derivative, double scale) {
        for (int component = 0; component < 3; component++) {
            couple(component, scale * derivative.get(component));
        }
    }

    private Nuisances states() {
        return fusion.nuisances;
    }
}
