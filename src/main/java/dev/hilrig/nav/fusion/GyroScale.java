package dev.hilrig.nav.fusion;

import dev.hilrig.filter.Step;
import dev.hilrig.filter.builtin.Nuisances;
import dev.hilrig.math.Vec3;

/**
 * The gyros' scale errors and misalignments, as nine nuisance states: {@code reading = (I + M) ω + bias}. An error
 * {@code δM} turns the attitude by {@code −δM ω dt}, so it shows whenever the vehicle turns far.
 */
final class GyroScale {
    /** The error of a smaller turn is negligible, so the covariance takes turns in pieces of this size. */
    private static final double PIECE_RAD = 0.05;
    /** The axes of one chip are truer than their scales. A looser prior would let the tilt wander in a steady turn. */
    private static final double MISALIGNMENT_SHARE = 0.3;

    private final Nuisances nuisances;
    private final double priorVariance;
    private final int[] columns = new int[3];
    private final Vec3 rateRadS = new Vec3();
    private final Vec3 pendingRad = new Vec3();
    private boolean active;

    GyroScale(Nuisances nuisances, double priorVariance) {
        this.nuisances = nuisances;
        this.priorVariance = priorVariance;
    }

    /** While true, no measurement corrects these states. */
    void setConsidered(boolean considered) {
        for (int i = 0; i < 9 && active; i++) {
            nuisances.hold(columns[i / 3] + i % 3, considered);
        }
    }

    /** Takes the estimated errors out of a step, just before the filter predicts with it. */
    void correct(Step step, Vec3 biasRadS) {
        rateRadS.set(step.gyroRadS).subtract(biasRadS);
        pendingRad.addScaled(rateRadS, step.dtS);
        if (priorVariance > 0 && pendingRad.dot(pendingRad) > PIECE_RAD * PIECE_RAD) {
            for (int axis = 0; axis < 3; axis++) {
                if (!active) {
                    columns[axis] = nuisances.addTriad(MISALIGNMENT_SHARE * MISALIGNMENT_SHARE * priorVariance);
                    nuisances.reset(columns[axis] + axis, 0, priorVariance);
                }
                nuisances.addToAttitudeError(columns[axis], -pendingRad.get(axis));
            }
            active = true;
            pendingRad.fill(0);
        }
        for (int axis = 0; axis < 3 && active; axis++) {
            int column = columns[axis];
            double rate = rateRadS.get(axis);
            step.gyroRadS.x -= nuisances.value(column) * rate;
            step.gyroRadS.y -= nuisances.value(column + 1) * rate;
            step.gyroRadS.z -= nuisances.value(column + 2) * rate;
        }
    }
}
