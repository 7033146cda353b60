package dev.hilrig.scenario.model;

/**
 * What of a window's values is held to the bounds.
 *
 * @param percent for {@link Reduction#PERCENTILE}
 */
public record Statistic(Reduction kind, double percent) {
    public static final Statistic EVERY_VALUE = new Statistic(Reduction.EVERY_VALUE, 0);

    /** The kinds. */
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
