package dev.hilrig.sim.control;

import dev.hilrig.math.Vec3;

/** The swings of a weave. Their periods share no factor, so no axis moves in step with another. */
final class WeavePattern {
    private WeavePattern() {}

    /** Between −1 and 1, starting from 0. */
    static double swing(double timeS, double periodS) {
        return StrictMath.sin(2 * Math.PI * timeS / periodS);
    }

    static Vec3 swing(double timeS, Vec3 result) {
        return result.set(swing(timeS, 7), swing(timeS, 5), swing(timeS, 11));
    }
}
