package dev.hilrig.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A unit such as {@code deg/s/sqrt(Hz)}, worked out as a size and a power of each base unit. */
final class CompoundUnit {
    private enum Base {
        METRE,
        SECOND,
        RADIAN,
        GAUSS,
        PASCAL,
        BYTE,
        KILOGRAM,
        COULOMB
    }

    static final CompoundUnit ONE = new CompoundUnit(1, new double[Base.values().length]);

    private static final Pattern FACTOR =
            Pattern.compile("\\s*([/*·]?)\\s*(sqrt\\(|√\\(?)?([\\p{L}%°]+)\\)?(?:\\^?(-?\\d(?:\\.5)?))?\\s*");

    /** Phrases that are not a product of their words, and what they stand for. */
    private static final List<Map.Entry<Pattern, String>> PHRASES = List.of(
            phrase("(?<=\\p{L})\\.(?![^\\s/])", ""),
            phrase("\\bper cent\\b", "%"),
            phrase("\\s+per\\s+", "/"),
            phrase("\\s+squared\\b", "^2"),
            phrase("\\b(in|mm) Hg\\b", "$1Hg"),
            phrase("\\bnautical miles?\\b", "nmi"),
            phrase("\\b([mfd]ps)\\^?2", "$1/s"));

    /** Spellings that engineers use for two things. The letter case counts. */
    private static final Map<Pattern, String> AMBIGUOUS = Map.of(
            Pattern.compile("b|[kKmM]b|mB|[KM]?BPS"), "bits or bytes; write bit or B",
            Pattern.compile("[nN]m"), "nautical miles or nanometres; write nmi or m",
            Pattern.compile("(?i)rps"), "revolutions or radians a second; write rev/s or rad/s",
            Pattern.compile("(?i)mils?"), "one of several angles or lengths; write mrad or mm");

    private static final Map<String, CompoundUnit> NAMED = new LinkedHashMap<>();

    static {
        CompoundUnit metre = of(Base.METRE);
        name(metre, 1, "m metre metres meter meters", 1e-3, "mm millimetre millimetres millimeter millimeters");
        name(metre, 1e-2, "cm centimetre centimetres centimeter centimeters");
        name(metre, 1e3, "km kilometre kilometres kilometer kilometers", 0.3048, "ft foot feet");
        name(metre, 0.0254, "in inch inches", 0.9144, "yd yard yards", 1609.344, "mi mile miles", 1852, "nmi NM");

        CompoundUnit second = of(Base.SECOND);
        name(second, 1, "s sec secs second seconds", 1e-3, "ms msec msecs millis millisecond milliseconds");
        name(second, 1e-6, "us usec usecs microsecond microseconds", 1e-9, "ns nsec nanosecond nanoseconds");
        name(second, 60, "min mins minute minutes", 3600, "h hr hrs hour hours", 86_400, "day days");
        name(ONE.times(second, -1), 1, "Hz hertz", 1e3, "kHz kilohertz");

        CompoundUnit speed = metre.times(second, -1);
        name(speed, 1, "mps", 1 / 3.6, "kph kmh kmph", 0.44704, "mph", 1852 / 3600.0, "kn kt kts knot knots");
        name(speed, 0.3048, "fps", 0.3048 / 60, "fpm");
        name(metre.times(second, -2), 9.80665, "g", 9.80665e-3, "mg", 9.80665e-6, "ug");

        CompoundUnit radian = of(Base.RADIAN);
        double degree = Math.PI / 180;
        name(radian, degree, "deg ° º degree degrees", 1, "rad radian radians", 1e-3, "mrad", 1e-6, "urad");
        name(radian, degree / 1000, "mdeg", degree / 60, "arcmin", degree / 3600, "arcsec");
        name(radian, 2 * Math.PI, "rev revs revolution revolutions turn turns");
        name(radian.times(second, -1), degree, "dps", degree / 1000, "mdps", degree / 3600, "dph");
        name(radian.times(second, -1), 2 * Math.PI / 60, "rpm");

        CompoundUnit gauss = of(Base.GAUSS);
        name(gauss, 1, "gauss", 1e-3, "mgauss milligauss", 1e-2, "uT microtesla microteslas");
        name(gauss, 1e-5, "nT nanotesla nanoteslas", 10, "mT millitesla milliteslas", 1e4, "T tesla teslas");

        CompoundUnit pascal = of(Base.PASCAL);
        name(pascal, 1, "Pa pascal pascals", 100, "hPa hectopascal hectopascals mbar millibar millibars");
        name(pascal, 1e3, "kPa kilopascal kilopascals", 1e5, "bar", 101_325, "atm", 6894.757293168, "psi");
        name(pascal, 3386.389, "inHg", 133.322387415, "mmHg");

        CompoundUnit bytes = of(Base.BYTE);
        name(bytes, 1, "B byte bytes", 1e3, "kB", 1e6, "MB", 0.125, "bit bits", 125, "kbit", 125e3, "Mbit");
        // A serial line spends ten bits on a byte.
        name(bytes.times(second, -1), 0.1, "baud Bd", 0.125, "bps", 125, "kbps Kbps", 125e3, "Mbps");
        name(bytes.times(second, -1), 1, "Bps", 1e3, "kBps KBps", 1e6, "MBps");
        CompoundUnit kilogram = of(Base.KILOGRAM);
        name(kilogram, 1, "kg kilogram kilograms", 1e-3, "gram grams", 0.45359237, "lb lbs", 0.028349523125, "oz");
        name(kilogram.times(metre, 1).times(second, -2), 1, "N newton newtons", 9.80665, "kgf", 9.80665e-3, "gf");
        name(of(Base.COULOMB), 3.6, "mAh", 3600, "Ah");
        name(ONE, 0.01, "% percent pct", 1e-6, "ppm");
    }

    final double size;
    private final double[] powers;

    private CompoundUnit(double size, double[] powers) {
        this.size = size;
        this.powers = powers;
    }

    /** Reads a unit that the program itself names. */
    static CompoundUnit parse(String text) {
        CompoundUnit unit = product(text, NAMED::get);
        if (unit == null) {
            throw new InputException("cannot read the unit " + Words.quote(text));
        }
        return unit;
    }

    /** Reads a user's unit, which may be of another kind than the one that is wanted. */
    static CompoundUnit parse(String typed, Dimension dimension) {
        CompoundUnit wanted = parse(dimension.unit());
        String text = typed;
        for (Map.Entry<Pattern, String> phrase : PHRASES) {
            text = phrase.getKey().matcher(text).replaceAll(phrase.getValue());
        }
        List<String> unknown = new ArrayList<>();
        CompoundUnit unit = product(text, symbol -> {
            CompoundUnit named = named(symbol, wanted);
            if (named == null) {
                unknown.add(symbol);
            }
            return named;
        });
        if (unit != null) {
            return unit;
        } else if (unknown.isEmpty()) {
            throw new InputException("cannot read the unit " + Words.quote(typed) + "; " + advice(dimension));
        }
        String hint = Words.suggest(unknown.get(0), repairs(text, unknown.get(0), wanted));
        throw new InputException("unknown unit " + Words.quote(unknown.get(0)) + "; "
                + (hint == null ? advice(dimension) : "did you mean " + Words.quote(hint) + "?"));
    }

    /** Every one-word spelling of every unit of this kind. */
    static List<String> spellings(Dimension dimension) {
        CompoundUnit wanted = parse(dimension.unit());
        return NAMED.entrySet().stream()
                .filter(entry -> entry.getValue().measuresSameAs(wanted))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Lists the units of this kind, each by one name. */
    static String advice(Dimension dimension) {
        List<String> names = new ArrayList<>(List.of(dimension.unit()));
        Set<Double> sizes = new HashSet<>(Set.of(parse(dimension.unit()).size));
        spellings(dimension).stream()
                .filter(name -> sizes.add(parse(name).size))
                .forEach(names::add);
        return "write a unit such as " + String.join(", ", names);
    }

    boolean measuresSameAs(CompoundUnit other) {
        return Arrays.equals(powers, other.powers);
    }

    /** Null if the text is no product of symbols that {@code lookUp} knows. */
    private static @Nullable CompoundUnit product(String text, Function<String, @Nullable CompoundUnit> lookUp) {
        CompoundUnit result = ONE;
        Matcher factor = FACTOR.matcher(text);
        for (int at = 0; at < text.length(); at = factor.end()) {
            CompoundUnit named = factor.region(at, text.length()).lookingAt() ? lookUp.apply(factor.group(3)) : null;
            if (named == null) {
                return null;
            }
            double power = factor.group(4) == null ? 1 : Double.parseDouble(factor.group(4));
            power *= (factor.group(1).equals("/") ? -1 : 1) * (factor.group(2) == null ? 1 : 0.5);
            result = result.times(named, power);
        }
        return result;
    }

    /** The names that, in the place of an unknown symbol, make the text a unit of the wanted kind. */
    private static List<String> repairs(String text, String unknown, CompoundUnit wanted) {
        return NAMED.keySet().stream()
                .filter(name -> {
                    CompoundUnit repaired =
                            product(text, symbol -> symbol.equals(unknown) ? NAMED.get(name) : named(symbol, wanted));
                    return repaired != null && repaired.measuresSameAs(wanted);
                })
                .toList();
    }

    private static @Nullable CompoundUnit named(String symbol, CompoundUnit wanted) {
        CompoundUnit settled = settledByKind(symbol, wanted);
        if (settled != null) {
            return settled;
        }
        AMBIGUOUS.forEach((spelling, meanings) -> {
            if (spelling.matcher(symbol).matches()) {
                throw new InputException(Words.quote(symbol) + " could be " + meanings);
            }
        });
        return NAMED.get(NAMED.containsKey(symbol) ? symbol : Words.match(symbol, NAMED.keySet()));
    }

    /** A symbol that has another meaning for each kind of quantity: "G" is gravity or gauss, "fps" feet or frames. */
    private static @Nullable CompoundUnit settledByKind(String symbol, CompoundUnit wanted) {
        boolean field = wanted.powers[Base.GAUSS.ordinal()] != 0;
        boolean frequency = wanted.measuresSameAs(parse("Hz"));
        return switch (Words.normalize(symbol)) {
            case "g" -> field ? parse("gauss") : wanted.powers[Base.KILOGRAM.ordinal()] != 0 ? parse("gram") : null;
            case "mg" -> field ? parse("mgauss") : null;
            case "mb" -> wanted.powers[Base.PASCAL.ordinal()] != 0 ? parse("mbar") : null;
            case "fps" -> frequency ? parse("Hz") : null;
            case "rpm" -> frequency ? parse("/min") : null;
            default -> null;
        };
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

    private static Map.Entry<Pattern, String> phrase(String regex, String meaning) {
        return Map.entry(Pattern.compile(regex, Pattern.CASE_INSENSITIVE), meaning);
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
