package dev.hilrig.config;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes quantities such as {@code 10 s}, {@code 3deg} and {@code 0.01 deg/s/sqrt(Hz)}. */
public final class Units {
    private static final int MAX_CHARS = 80;
    private static final Pattern QUANTITY =
            Pattern.compile("([+-]?(?:\\d+(?:_\\d+)*\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)\\s*(.*)", Pattern.DOTALL);
    private static final Pattern MORE_DIGITS = Pattern.compile("[,.'’:]?\\d.*", Pattern.DOTALL);

    private Units() {}

    /** The value in the base units that {@link Dimension} names. */
    public static double parse(String text, Dimension dimension) {
        Matcher quantity = split(text, "a number and a unit, such as \"1 " + dimension.unit() + '"');
        CompoundUnit wanted = CompoundUnit.parse(dimension.unit(), CompoundUnit.ONE);
        CompoundUnit given = CompoundUnit.parse(quantity.group(2), wanted);
        if (!given.measuresSameAs(wanted)) {
            String fault = quantity.group(2).isEmpty() ? " needs a unit" : " has the wrong kind of unit";
            boolean minutes =
                    dimension.equals(Dimension.TIME) && quantity.group(2).equals("m");
            throw new InputException(Words.quote(text) + fault + "; did you mean \"" + quantity.group(1) + " "
                    + (minutes ? "min" : dimension.unit()) + "\"?");
        }
        return finite(text, quantity, given.size);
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
        return CompoundUnit.parse(unit, CompoundUnit.ONE).size;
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

    private static Matcher split(String text, String expected) {
        // NFKC turns no-break spaces, full-width digits and superscripts into plain ones.
        String plain = Normalizer.normalize(text.replace('º', '°'), Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('–', '-')
                .replace('μ', 'u')
                .strip();
        Matcher quantity = QUANTITY.matcher(plain);
        if (plain.length() > MAX_CHARS || !quantity.matches()) {
            throw new InputException(Words.quote(text) + " is not " + expected);
        }
        if (MORE_DIGITS.matcher(quantity.group(2)).matches()) {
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
