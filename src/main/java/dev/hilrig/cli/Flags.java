package dev.hilrig.cli;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Units;

/** Reads the values of flags. */
final class Flags {
    private Flags() {}

    /** A quantity such as {@code 90s}; a bare number is in the base unit. */
    static double quantity(String flag, String text, Dimension dimension) {
        try {
            return text.matches(".*[\\d.]") ? Units.parseNumber(text) : Units.parse(text, dimension);
        } catch (InputException e) {
            throw new InputException(flag + ": " + e.getMessage(), e);
        }
    }
}
