package dev.hilrig.signal;

/**
 * A part of a vehicle's plan, in the metres of the ground tracks.
 *
 * @param radiusM of a circle around its one point; 0 for any other shape
 */
public record PlanShape(ShapeKind part, double[] northsM, double[] eastsM, double radiusM) {
    /** What a shape stands for. */
    public enum ShapeKind {
        MISSION,
        KEEP_IN,
        KEEP_OUT,
        RALLY
    }
}
