package dev.hilrig.cli;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Units;
import dev.hilrig.config.Words;
import dev.hilrig.math.Geodetic;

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

    /** A place as {@code LAT,LON,ALT}, in degrees and metres. */
    static Geodetic place(String flag, String text) {
        String[] parts = text.split(",", -1);
        if (parts.length != 3) {
            throw new InputException(flag + " is LAT,LON,ALT, as in 47.3977,8.5456,488, not " + Words.quote(text));
        }
        try {
            return Geodetic.ofDegrees(
                    Units.parseNumber(parts[0].strip()),
                    Units.parseNumber(parts[1].strip()),
                    Units.parseNumber(parts[2].strip()));
        } catch (InputException e) {
            throw new InputException(flag + ": " + e.getMessage(), e);
        }
    }
}
