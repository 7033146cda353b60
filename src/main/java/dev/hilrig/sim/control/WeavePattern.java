package dev.hilrig.sim.control;

import dev.hilrig.math.Vec3;

/** The sine waves of a weave. Their periods share no factor, so no axis moves in step with another. */
final class WeavePattern {
    private WeavePattern() {}

    /** Between −1 and 1, starting from 0. */
    static double sine(double timeS, double periodS) {
        return StrictMath.sin(2 * Math.PI * timeS / periodS);
    }

    static Vec3 sine(double timeS, Vec3 result) {
        return result.set(sine(timeS, 7), sine(timeS, 5), sine(timeS, 11));
    }
}
