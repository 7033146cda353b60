package dev.hilrig.cli;

import dev.hilrig.config.Coordinate;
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
            return inBaseUnits(text, dimension);
        } catch (InputException e) {
            throw new InputException(flag + ": " + e.getMessage(), e);
        }
    }

    /** A place as {@code LAT,LON,ALT}, in degrees and metres unless they name a hemisphere or a unit. */
    static Geodetic place(String flag, String text) {
        String[] parts = text.split(",", -1);
        if (parts.length != 3) {
            throw new InputException(flag + " is LAT,LON,ALT, as in 47.3977,8.5456,488, not " + Words.quote(text));
        }
        try {
            return new Geodetic()
                    .set(
                            angleRad(parts[0], Coordinate.LATITUDE),
                            angleRad(parts[1], Coordinate.LONGITUDE),
                            inBaseUnits(parts[2], Dimension.LENGTH));
        } catch (InputException e) {
            throw new InputException(flag + ": " + e.getMessage(), e);
        }
    }

    private static double inBaseUnits(String text, Dimension dimension) {
        return Units.isNumber(text) ? Units.parseNumber(text) : Units.parse(text, dimension);
    }

    private static double angleRad(String text, Coordinate coordinate) {
        return Units.isNumber(text) ? Math.toRadians(Units.parseNumber(text)) : coordinate.parse(text.strip());
    }
}
