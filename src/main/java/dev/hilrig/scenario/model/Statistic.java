package dev.hilrig.scenario.model;

/**
 * What of a window's values is held to the bounds.
 *
 * @param percent for {@link Reduction#PERCENTILE}
 */
public record Statistic(Reduction kind, double percent) {
    public static final Statistic EVERY_VALUE = new Statistic(Reduction.EVERY_VALUE, 0);

    /** Whether adding a constant to every value leaves it as it is. */
    public boolean ignoresOffset() {
        return kind == Reduction.STD || kind == Reduction.CHANGE;
    }

    /** How many values become one. */
    public enum Reduction {
        EVERY_VALUE,
        MEAN,
        RMS,
        /** The standard deviation. */
        STD,
        MIN,
        MAX,
        PERCENTILE,
        /** The last value less the first. */
        CHANGE
    }
}
