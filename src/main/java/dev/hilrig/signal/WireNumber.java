package dev.hilrig.signal;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Units;
import dev.hilrig.config.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as a vehicle sends it, in MAVLink's own unit. A scenario may write it bare, or in any unit of the same kind.
 *
 * @param unit as MAVLink spells it; empty for none
 * @param single whether it travels as a 32-bit float, so that a limit of 0.1 must be rounded as the value 0.1 is
 */
record WireNumber(String unit, boolean single) implements Notation {
    /** Enough for any 32-bit integer, and few enough to undo the rounding of a conversion. */
    private static final MathContext DIGITS = new MathContext(13);

    private static final Pattern NUMBER_AND_UNIT = Pattern.compile("(.*?[\\d.])[\\s\\p{Z}]*([^\\d.\\s\\p{Z}].*)");

    /** MAVLink's units that are a multiple of another. */
    private static final Map<String, Multiple> MULTIPLES = Map.ofEntries(
            multiple("degE7", 1e-7, "deg"),
            multiple("degE5", 1e-5, "deg"),
            multiple("cdeg", 0.01, "deg"),
            multiple("deg/2", 2, "deg"),
            multiple("ddeg/s", 0.1, "deg/s"),
            multiple("dm", 0.1, "m"),
            multiple("dam", 10, "m"),
            multiple("dm/s", 0.1, "m/s"),
            multiple("m/s*5", 0.2, "m/s"),
            multiple("ds", 0.1, "s"),
            multiple("cs", 0.01, "s"),
            multiple("mG", 1, "mg"),
            multiple("d%", 0.1, "%"),
            multiple("c%", 0.01, "%"),
            multiple("mV", 0.001, "V"),
            multiple("cV", 0.01, "V"),
            multiple("mA", 0.001, "A"),
            multiple("cA", 0.01, "A"),
            multiple("mAh", 0.001, "Ah"),
            multiple("cdegC", 0.01, "degC"),
            multiple("°C", 1, "degC"));

    private record Multiple(double size, String of) {}

    @Override
    public double parse(String text) {
        double value = new BigDecimal(
                        Units.isNumber(text) || unit.isEmpty() ? Units.parseNumber(text) : convert(text), DIGITS)
                .doubleValue();
        // A parameter may be a whole number that no float can hold.
        return single && value != Math.rint(value) ? (float) value : value;
    }

    @Override
    public String format(double value) {
        String digits = single && Double.isFinite(value) && unit.isEmpty() && value != Math.rint(value)
                ? Float.toString((float) value)
                : DisplayUnit.digits(value);
        return (digits + " " + unit).strip();
    }

    private double convert(String text) {
        Multiple own = reduce(unit);
        Matcher parts = NUMBER_AND_UNIT.matcher(text.strip());
        if (parts.matches() && reduce(parts.group(2)).of().equals(own.of())) {
            return Units.parseNumber(parts.group(1)) * reduce(parts.group(2)).size() / own.size();
        }
        // MAVLink's "g" is a gram.
        Dimension dimension = new Dimension(own.of());
        if (unit.equals("g") || !Units.measures("1 " + own.of(), dimension)) {
            throw new InputException(Words.quote(text) + " is not a number of "
                    + (own.of().equals(unit) ? unit : unit + " or " + own.of()));
        }
        return Units.parse(text, dimension) / Units.sizeOf(own.of()) / own.size();
    }

    private static Multiple reduce(String unit) {
        return MULTIPLES.getOrDefault(unit, new Multiple(1, unit));
    }

    private static Map.Entry<String, Multiple> multiple(String name, double size, String of) {
        return Map.entry(name, new Multiple(size, of));
    }
}
