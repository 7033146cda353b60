package dev.hilrig.config;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes quantities such as {@code 10 s}, {@code 3deg} and {@code 0.01 deg/s/sqrt(Hz)}. */
public final class Units {
    static final int MAX_CHARS = 80;

    private static final Pattern QUANTITY =
            Pattern.compile("([+-]?(?:\\d+(?:_\\d+)*\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)\\s*(.*)", Pattern.DOTALL);
    private static final Pattern MORE_DIGITS = Pattern.compile("[,.'’:]?\\d.*", Pattern.DOTALL);
    private static final Pattern COMPASS_POINT =
            Pattern.compile("(?:.*(?:[\\s°]|deg))?(?:[NSEW]{1,3}|(?i:north|south|east|west))");

    private Units() {}

    /** The value in the base units that {@link Dimension} names. */
    public static double parse(String text, Dimension dimension) {
        Matcher quantity = split(text, "a number and a unit, such as \"1 " + dimension.unit() + '"');
        String unit = quantity.group(2);
        // A hint that dropped the direction would point the wrong way.
        if (!dimension.equals(Dimension.TIME) && COMPASS_POINT.matcher(unit).matches() && !measures(text, dimension)) {
            throw new InputException(Words.quote(text) + " names a compass point, which only a latitude or a longitude"
                    + " takes; write a signed number and a unit such as " + dimension.unit());
        }
        CompoundUnit given = CompoundUnit.parse(unit, dimension);
        if (!given.measuresSameAs(CompoundUnit.parse(dimension.unit()))) {
            throw new InputException(Words.quote(text) + explainMismatch(quantity.group(1), unit, dimension));
        }
        return finite(text, quantity, given.size);
    }

    /** The number is offered again only where it keeps its meaning: 10 ft was not meant as 10 m/s. */
    private static String explainMismatch(String number, String unit, Dimension dimension) {
        if (unit.isEmpty()) {
            return " needs a unit; did you mean \"" + number + " " + dimension.unit() + "\"?";
        }
        boolean minutes = dimension.equals(Dimension.TIME) && unit.equals("m");
        return " has the wrong kind of unit; "
                + (minutes ? "did you mean \"" + number + " min\"?" : CompoundUnit.advice(dimension));
    }

    /** Whether the text is a number and a unit of this kind. */
    public static boolean measures(String text, Dimension dimension) {
        try {
            return CompoundUnit.parse(split(text, "a quantity").group(2), dimension)
                    .measuresSameAs(CompoundUnit.parse(dimension.unit()));
        } catch (InputException unreadable) {
            return false;
        }
    }

    /** Whether the text is a number with no unit. */
    public static boolean isNumber(String text) {
        Matcher quantity = QUANTITY.matcher(plain(text));
        return text.length() <= MAX_CHARS
                && quantity.matches()
                && quantity.group(2).isEmpty();
    }

    /** What follows the number; empty for a plain number. */
    public static String unitOf(String text) {
        return split(text, "a number, with or without a unit").group(2);
    }

    /** Every one-word spelling of every unit of this kind. */
    public static List<String> spellings(Dimension dimension) {
        return CompoundUnit.spellings(dimension);
    }

    /** A number with no unit. */
    public static double parseNumber(String text) {
        Matcher quantity = split(text, "a number");
        if (!quantity.group(2).isEmpty()) {
            throw new InputException(Words.quote(text) + " should be a plain number, with no unit");
        }
        return finite(text, quantity, 1);
    }

    /** How many base units one {@code unit} is: π/180 for {@code deg}. */
    public static double sizeOf(String unit) {
        return CompoundUnit.parse(unit).size;
    }

    /** A value in base units, shown in {@code unit} to three significant figures: {@code 2.87 deg}. */
    public static String format(double value, String unit) {
        double shown = value / sizeOf(unit);
        String number = Double.isFinite(shown)
                ? new BigDecimal(shown)
                        .round(new MathContext(Math.abs(shown) < 1000 ? 3 : 1 + (int) Math.log10(Math.abs(shown))))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(shown);
        return unit.isEmpty() ? number : number + " " + unit;
    }

    /** NFKC turns no-break spaces, full-width digits and superscripts into plain ones. */
    static String plain(String text) {
        return Normalizer.normalize(text.replace('º', '°').replace('˚', '°'), Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('–', '-')
                .replace('μ', 'u')
                .strip();
    }

    private static Matcher split(String text, String expected) {
        String plain = plain(text);
        Matcher quantity = QUANTITY.matcher(plain);
        if (plain.length() > MAX_CHARS || !quantity.matches()) {
            throw new InputException(Words.quote(text) + " is not " + expected);
        }
        if (plain.matches("\\d+(:\\d\\d)+")) {
            throw new InputException(
                    Words.quote(text) + " could be minutes or hours; write one number and a unit, such as 90 s");
        } else if (MORE_DIGITS.matcher(quantity.group(2)).matches()) {
            throw new InputException(
                    Words.quote(text) + " is ambiguous; write a decimal point and no other separator, as in 1234.5");
        }
        return quantity;
    }

    private static double finite(String text, Matcher quantity, double size) {
        double value = Double.parseDouble(quantity.group(1).replace("_", "")) * size;
        if (!Double.isFinite(value)) {
            throw new InputException(Words.quote(text) + " is too large");
        }
        return value;
    }
}
