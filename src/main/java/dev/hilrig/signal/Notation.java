package dev.hilrig.signal;

/** How scenarios and results write the values of a signal that is not a measured quantity. */
public interface Notation {
    /**
     * The value that a scenario's text stands for.
     *
     * @throws dev.hilrig.config.InputException with a hint, if it stands for none
     */
    double parse(String text);

    /** Never asked of NaN. */
    String format(double value);
}
