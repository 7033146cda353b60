package dev.hilrig.sim.physics;

import dev.hilrig.math.Vec3;

/** Saturation, for actuators, controllers and sensors. */
public final class Saturation {
    private Saturation() {}

    /** Holds a value within ±{@code most}. */
    public static double within(double value, double most) {
        return value > most ? most : value < -most ? -most : value;
    }

    /** Shortens a vector that is longer than {@code most}. */
    public static Vec3 length(Vec3 v, double most) {
        double squared = v.dot(v);
        return squared > most * most ? v.scale(most / Math.sqrt(squared)) : v;
    }
}
