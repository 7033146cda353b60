package dev.hilrig.config;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A unit such as {@code deg/s/sqrt(Hz)}, worked out as a size and a power of each base unit. */
final class CompoundUnit {
    private enum Base {
        METRE,
        SECOND,
        RADIAN,
        GAUSS,
        PASCAL,
        BYTE
    }

    static final CompoundUnit ONE = new CompoundUnit(1, new double[Base.values().length]);

    private static final Pattern FACTOR =
            Pattern.compile("\\s*([/*·]?)\\s*(sqrt\\(|√\\(?)?([\\p{L}%°]+)\\)?(?:\\^?(-?\\d(?:\\.5)?))?\\s*");
    private static final Map<String, CompoundUnit> NAMED = new LinkedHashMap<>();

    static {
        CompoundUnit metre = of(Base.METRE);
        CompoundUnit second = of(Base.SECOND);
        name(metre, 1, "m metre metres meter meters", 1e-3, "mm", 1e-2, "cm", 1e3, "km", 0.3048, "ft");
        name(second, 1, "s sec secs second seconds", 1e-9, "ns", 1e-6, "us", 1e-3, "ms");
        name(second, 60, "min mins minute minutes", 3600, "h hr hour hours");
        name(ONE.times(second, -1), 1, "Hz", 1e3, "kHz");
        name(metre.times(second, -1), 1852 / 3600.0, "kn kt knots");
        name(metre.times(second, -2), 9.80665, "g", 9.80665e-3, "mg", 9.80665e-6, "ug");
        name(of(Base.RADIAN), 1, "rad", 1e-3, "mrad", 1e-6, "urad", Math.PI / 180, "deg ° º degree degrees");
        name(of(Base.RADIAN), Math.PI / 180 / 3600, "arcsec");
        name(of(Base.GAUSS), 1, "gauss", 1e-3, "mgauss", 1e-2, "uT", 1e-5, "nT");
        name(of(Base.PASCAL), 1, "Pa", 100, "hPa mbar", 1e3, "kPa");
        name(of(Base.BYTE), 1, "B byte bytes", 1e3, "kB", 0.125, "bit bits", 125, "kbit");
        // A serial line spends ten bits on a byte.
        name(of(Base.BYTE).times(second, -1), 0.1, "baud");
        name(ONE, 0.01, "% percent", 1e-6, "ppm");
    }

    final double size;
    private final double[] powers;

    private CompoundUnit(double size, double[] powers) {
        this.size = size;
        this.powers = powers;
    }

    /** Reads a unit; {@code like} decides whether "G" is gravity or gauss. */
    static CompoundUnit parse(String text, CompoundUnit like) {
        CompoundUnit result = ONE;
        Matcher factor = FACTOR.matcher(text);
        for (int at = 0; at < text.length(); at = factor.end()) {
            if (!factor.region(at, text.length()).lookingAt()) {
                throw new InputException("cannot read the unit " + Words.quote(text));
            }
            double power = factor.group(4) == null ? 1 : Double.parseDouble(factor.group(4));
            power *= (factor.group(1).equals("/") ? -1 : 1) * (factor.group(2) == null ? 1 : 0.5);
            result = result.times(named(factor.group(3), like), power);
        }
        return result;
    }

    boolean measuresSameAs(CompoundUnit other) {
        return Arrays.equals(powers, other.powers);
    }

    private static CompoundUnit named(String symbol, CompoundUnit like) {
        String lower = symbol.toLowerCase(Locale.ROOT);
        if (like.powers[Base.GAUSS.ordinal()] != 0 && (lower.equals("g") || lower.equals("mg"))) {
            return named(lower + "auss", like);
        } else if (symbol.equals("b") || symbol.equals("kb") || symbol.equals("Kb")) {
            throw new InputException(Words.quote(symbol) + " could be bits or bytes; write bit or B");
        }
        for (Map.Entry<String, CompoundUnit> entry : NAMED.entrySet()) {
            if (entry.getKey().equalsIgnoreCase(symbol)) {
                return entry.getValue();
            }
        }
        throw new InputException("unknown unit " + Words.quote(symbol) + "; did you mean "
                + Words.quote(Words.nearest(symbol, NAMED.keySet())) + "?");
    }

    private CompoundUnit times(CompoundUnit other, double power) {
        double[] sum = new double[powers.length];
        Arrays.setAll(sum, i -> powers[i] + power * other.powers[i]);
        return new CompoundUnit(size * StrictMath.pow(other.size, power), sum);
    }

    private static CompoundUnit of(Base base) {
        double[] powers = new double[Base.values().length];
        powers[base.ordinal()] = 1;
        return new CompoundUnit(1, powers);
    }

    /** Takes pairs of a size in {@code base} and its names. */
    private static void name(CompoundUnit base, Object... sizesAndNames) {
        for (int i = 0; i < sizesAndNames.length; i += 2) {
            for (String symbol : sizesAndNames[i + 1].toString().split(" ", -1)) {
                NAMED.put(symbol, new CompoundUnit(((Number) sizesAndNames[i]).doubleValue(), base.powers));
            }
        }
    }
}
