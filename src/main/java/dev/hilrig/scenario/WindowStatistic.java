package dev.hilrig.scenario;

/** A figure of the values in an expectation's window. For a percentile, see {@link Expect#percentile}. */
public enum WindowStatistic {
    MEAN,
    RMS,
    /** The standard deviation. */
    STD,
    MIN,
    MAX,
    MEDIAN,
    /** The last value less the first. */
    CHANGE
}
