package dev.hilrig.nav.fusion;

import static dev.hilrig.nav.stats.ScalarMath.clamp;

import dev.hilrig.filter.builtin.Nuisances;
import dev.hilrig.math.Vec3;

/**
 * One scalar property of a sensor, such as its delay, that is estimated beside the vehicle's state. It is a first-order
 * Gauss-Markov process. Until it is activated, or if its prior variance is zero, it is a constant at its prior value.
 */
public final class NuisanceState {
    private static final int INACTIVE = -1;

    private final Nuisances nuisances;
    private final PostFitResidualCheck postFitCheck;
    private final double prior;
    private final double priorVariance;
    private int index = INACTIVE;
    private boolean considered;

    NuisanceState(Nuisances nuisances, PostFitResidualCheck postFitCheck, double prior, double priorVariance) {
        this.nuisances = nuisances;
        this.postFitCheck = postFitCheck;
        this.prior = prior;
        this.priorVariance = priorVariance;
    }

    /**
     * Adds this state to the running filter, unless it is there. Call it at the first reading, so an absent sensor adds
     * none.
     */
    public void activate() {
        if (index == INACTIVE && priorVariance > 0) {
            index = nuisances.add(priorVariance);
        }
    }

    public double prior() {
        return prior;
    }

    public double value() {
        return index == INACTIVE ? prior : prior + nuisances.value(index);
    }

    public double variance() {
        return index == INACTIVE ? priorVariance : nuisances.variance(index);
    }

    /** Sets the process {@code ẋ = −x/τ + w} by τ and the spectral density of {@code w}. */
    public void setProcess(double correlationTimeS, double walkVariancePerS) {
        if (index != INACTIVE) {
            nuisances.setProcess(index, correlationTimeS, walkVariancePerS);
        }
    }

    /** Makes the process a random walk. */
    public void setWalk(double variancePerS) {
        setProcess(Double.POSITIVE_INFINITY, variancePerS);
    }

    /** Sets the value, and makes its error independent unless the variance is {@link FilterControl#KEEP_VARIANCE}. */
    public void reset(double value, double variance) {
        if (index != INACTIVE) {
            nuisances.reset(index, value - prior, variance);
        }
    }

    /** Adds to the variance, and keeps the correlations. */
    public void inflate(double variance) {
        if (index != INACTIVE) {
            nuisances.inflate(index, variance);
        }
    }

    public void resetToPrior() {
        reset(prior, priorVariance);
    }

    /** Moves the value into this range, and keeps its uncertainty. */
    public void limit(double min, double max) {
        if (value() < min || value() > max) {
            reset(clamp(value(), min, max), FilterControl.KEEP_VARIANCE);
        }
    }

    /**
     * While true, this is a consider state, as in the Schmidt-Kalman filter: its uncertainty counts, but no measurement
     * corrects it.
     */
    public void setConsidered(boolean considered) {
        this.considered = considered;
        if (index != INACTIVE) {
            nuisances.hold(index, considered);
        }
    }

    /** Adds {@code factor} times another state's error to this one's, for a value that was moved by means of that state. */
    public void addErrorOf(NuisanceState source, double factor) {
        if (index != INACTIVE && source.index != INACTIVE) {
            nuisances.addError(index, source.index, factor);
        }
    }

    /** Gives the derivative, with respect to this state, of one component of the measurement that has been begun. */
    public void couple(int component, double derivative) {
        if (index != INACTIVE) {
            nuisances.couple(component, index, derivative);
            postFitCheck.couple(this, component, derivative);
        }
    }

    /** Gives the derivatives of all three components, as {@code scale · derivative}. */
    public void couple(Vec3 derivative, double scale) {
        for (int component = 0; component < 3; component++) {
            couple(component, scale * derivative.get(component));
        }
    }

    boolean isConsidered() {
        return considered;
    }
}
