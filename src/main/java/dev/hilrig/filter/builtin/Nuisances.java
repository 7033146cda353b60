package dev.hilrig.filter.builtin;

import dev.hilrig.math.Mat3;

/**
 * Scalar states of the sensors, such as a delay or a drifting offset, that a built-in filter estimates beside its own.
 * Each is a first-order Gauss-Markov process. The filter does not know what they mean: the caller takes their {@link
 * #value} out of a measurement, and tells with {@link #couple} how that measurement depends on their errors.
 */
public interface Nuisances {
    int CAPACITY = 36;

    /** Adds a state at zero and returns its index. Starting the filter removes them all. */
    int add(double variance);

    /** Adds three states at zero, on the body's axes, and returns the first one's index. The others follow it. */
    int addTriad(double variance);

    /** Adds {@code factor} times a triad's error to the attitude's, as an error of the gyros does in a turn. */
    void addToAttitudeError(int triad, double factor);

    /**
     * Sets the process {@code ẋ = −x/τ + w}; it is a constant until then.
     *
     * @param correlationTimeS τ; infinite for a random walk
     * @param walkVariancePerS the density of {@code w}; {@code 2σ²/τ} settles at a deviation of σ
     */
    void setProcess(int index, double correlationTimeS, double walkVariancePerS);

    double value(int index);

    double variance(int index);

    /** Sets the value; and, unless the variance is NaN, makes the error independent with that variance. */
    void reset(int index, double value, double variance);

    /** Adds to the variance. */
    void inflate(int index, double variance);

    /**
     * While held, no measurement corrects this state, though its uncertainty still counts (a Schmidt consider state).
     */
    void hold(int index, boolean held);

    /** Adds {@code factor} times the error of one state to the error of another. Both values stay as they are. */
    void addError(int index, int sourceIndex, double factor);

    /** Gives the derivative of one component of the measurement by a state. It stands until {@link #uncouple}. */
    void couple(int component, int index, double derivative);

    /** Gives the magnetometer's derivative by the filter's own bias, in place of the identity, until {@link #uncouple}. */
    void lineariseMagBias(Mat3 derivative);

    /** Forgets all couplings; call it before each new measurement. */
    void uncouple();
}
