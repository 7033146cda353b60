package dev.hilrig.filter.builtin;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Blocks;
import dev.hilrig.math.kalman.Covariance;
import dev.hilrig.math.kalman.Jacobian;
import dev.hilrig.math.kalman.KalmanUpdate;
import java.util.Arrays;

/**
 * First-order Gauss-Markov states, packed three to a block at the end of a covariance, which grows as they are added.
 */
class ScalarStates {
    /** The states change slowly and independently of the vehicle, so several steps are propagated as one. */
    private static final double ADVANCE_EVERY_S = 0.045;

    private final Covariance covariance;
    private final int[] blocks;
    private final double[] values;
    private final double[] decayPerS;
    private final double[] walkVariancePerS;
    private final boolean[] held;
    private final Mat3[] derivatives;
    private final boolean[] coupled;
    private final Vec3 factors = new Vec3();
    private final Vec3 noise = new Vec3();
    private final Mat3 work = new Mat3();
    /** The states in all blocks so far. The last block of single states may have spare ones. */
    private int count;

    private int nextSingle;
    private double pendingS;

    /** The capacity is a multiple of three. */
    ScalarStates(Covariance covariance, int capacity) {
        this.covariance = covariance;
        blocks = new int[capacity / 3];
        coupled = new boolean[capacity / 3];
        derivatives = new Mat3[capacity / 3];
        Arrays.setAll(derivatives, n -> new Mat3());
        values = new double[capacity];
        decayPerS = new double[capacity];
        walkVariancePerS = new double[capacity];
        held = new boolean[capacity];
    }

    final void clear() {
        count = 0;
        nextSingle = 0;
        pendingS = 0;
        Arrays.fill(decayPerS, 0);
        Arrays.fill(walkVariancePerS, 0);
        Arrays.fill(held, false);
        uncouple();
    }

    /** How many states have been added, while none was a triad. */
    final int count() {
        return nextSingle;
    }

    final int block(int index) {
        return blocks[index / 3];
    }

    public final int add(double variance) {
        if (nextSingle % 3 == 0) {
            nextSingle = addTriad(0);
        }
        reset(nextSingle, 0, variance);
        return nextSingle++;
    }

    public final int addTriad(double variance) {
        if (count == values.length) {
            throw new IllegalStateException("There is room for only " + count + " states.");
        }
        blocks[count / 3] = covariance.grow();
        covariance.addNoise(block(count), block(count), variance);
        Arrays.fill(values, count, count + 3, 0);
        count += 3;
        return count - 3;
    }

    public final void setProcess(int index, double correlationTimeS, double walkVariancePerS) {
        decayPerS[index] = 1 / correlationTimeS;
        this.walkVariancePerS[index] = walkVariancePerS;
    }

    public final double value(int index) {
        return values[index];
    }

    public final double variance(int index) {
        return covariance.variance(block(index), index % 3);
    }

    public final void reset(int index, double value, double variance) {
        values[index] = value;
        if (!Double.isNaN(variance)) {
            covariance.reset(block(index), factors.fill(0).set(index % 3, 1), variance);
        }
    }

    public final void inflate(int index, double variance) {
        covariance.addNoise(block(index), block(index), Blocks.setSingle(work, index % 3, index % 3, 1), variance);
    }

    public final void hold(int index, boolean isHeld) {
        held[index] = isHeld;
    }

    public final void addError(int index, int sourceIndex, double factor) {
        Blocks.setSingle(work, index % 3, sourceIndex % 3, factor);
        if (block(index) == block(sourceIndex)) {
            covariance.multiply(block(index), work.addDiagonal(1));
        } else {
            covariance.add(block(index), work, block(sourceIndex));
        }
    }

    public final void couple(int component, int index, double derivative) {
        Mat3 block = derivatives[index / 3];
        if (!coupled[index / 3]) {
            coupled[index / 3] = true;
            block.setDiagonal(0);
        }
        block.addScaled(Blocks.setSingle(work, component, index % 3, 1), derivative - block.get(component, index % 3));
    }

    public void uncouple() {
        Arrays.fill(coupled, false);
    }

    final void advance(double dtS) {
        pendingS += dtS;
        if (pendingS < ADVANCE_EVERY_S) {
            return;
        }
        for (int first = 0; first < count; first += 3) {
            for (int axis = 0; axis < 3; axis++) {
                int index = first + axis;
                double x = decayPerS[index] * pendingS;
                // A cheap approximation of e⁻ˣ that stays between 0 and 1. The noise is scaled to match it, so that the
                // steady-state variance is exact.
                double series = 1 + x * (0.5 + x / 6);
                double factor = 1 / (1 + x * series);
                values[index] *= factor;
                factors.set(axis, factor);
                noise.set(axis, walkVariancePerS[index] * pendingS * series * factor * (1 + factor) / 2);
            }
            int block = block(first);
            if (factors.x * factors.y * factors.z < 1) {
                covariance.multiply(block, factors);
            }
            covariance.addNoise(block, block, Blocks.setDiagonal(work, noise), 1);
        }
        pendingS = 0;
    }

    final void differentiate(Jacobian rows) {
        for (int n = 0; n < coupled.length; n++) {
            if (coupled[n]) {
                rows.by(blocks[n]).addScaled(derivatives[n], 1);
            }
        }
    }

    final void withhold(KalmanUpdate update) {
        for (int first = 0; first < count; first += 3) {
            if (held[first] || held[first + 1] || held[first + 2]) {
                factors.set(held[first] ? 1 : 0, held[first + 1] ? 1 : 0, held[first + 2] ? 1 : 0);
                update.withhold(block(first), Blocks.setDiagonal(work, factors));
            }
        }
    }

    final void inject(KalmanUpdate update) {
        for (int index = 0; index < count; index++) {
            values[index] += update.correction(block(index)).get(index % 3);
        }
    }
}
