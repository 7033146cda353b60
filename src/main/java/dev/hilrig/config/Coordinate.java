package dev.hilrig.config;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a latitude or a longitude as maps give it: {@code -33.9 deg}, {@code 33.9° S}, {@code S 33°54'12"}. */
public enum Coordinate {
    LATITUDE("N", "S", "47.3977 N, 47.3977 deg or 47°23'52\"N"),
    LONGITUDE("E", "W", "8.5456 E, 8.5456 deg or 8°32'44\"E");

    private static final String HEMISPHERE = "((?i:north|south|east|west|[NSEW]))";
    private static final Pattern HEMISPHERE_FIRST = Pattern.compile(HEMISPHERE + "(?!\\p{L})\\s*(.+)");

    /** The last letter of "degrees" or "degs" is no hemisphere, but that of "degS" is. */
    private static final Pattern HEMISPHERE_LAST =
            Pattern.compile("(.+?)\\s*(?:(?<!\\p{L})|(?<=deg)(?=[NSEW]))" + HEMISPHERE);

    private static final String DECIMAL = "(\\d{1,2}(?:\\.\\d+)?)";
    private static final Pattern SEXAGESIMAL = Pattern.compile("([+-]?)(\\d{1,3})(?:\\s*(?:°|deg|:)\\s*|\\s+)" + DECIMAL
            + "(?:\\s*'|(?:\\s*[':]\\s*|\\s+)" + DECIMAL + "\\s*\"?)?");

    private final String positive;
    private final String negative;
    private final String examples;

    Coordinate(String positive, String negative, String examples) {
        this.positive = positive;
        this.negative = negative;
        this.examples = examples;
    }

    /** In radians, positive to the north and the east. A number alone is refused, as for any quantity. */
    public double parse(String text) {
        String plain = Units.plain(text).replaceAll("[′’‘]", "'").replaceAll("''|[”“]", "\"");
        Matcher first = HEMISPHERE_FIRST.matcher(plain);
        Matcher last = HEMISPHERE_LAST.matcher(plain);
        if (plain.length() > Units.MAX_CHARS) {
            throw unreadable(text);
        } else if (first.matches()) {
            return inHemisphere(text, first.group(2), first.group(1));
        } else if (last.matches()) {
            if (last.group(2).equals("s") && plain.matches(".*'\\s*[\\d.]+\\s*s")) {
                throw new InputException("the s of " + Words.quote(text) + " could be seconds or south; write \" or S");
            }
            return inHemisphere(text, last.group(1), last.group(2));
        } else if (Units.isNumber(plain)) {
            return Units.parse(text, Dimension.ANGLE);
        }
        // Without a hemisphere or a mark, "33 54" may as well be a mistyped decimal.
        if (plain.matches("[-+\\d.\\s]*")) {
            throw unreadable(text);
        }
        return angleRad(text, plain);
    }

    private double inHemisphere(String text, String angle, String hemisphere) {
        String letter = hemisphere.substring(0, 1).toUpperCase(Locale.ROOT);
        if (!letter.equals(positive) && !letter.equals(negative)) {
            throw new InputException(Words.quote(text) + " is not a " + word() + ", which is " + positive + " or "
                    + negative + "; are latitude and longitude swapped?");
        } else if (angle.startsWith("-") || angle.startsWith("+")) {
            throw new InputException(Words.quote(text) + " has both a sign and a hemisphere; write only one of them");
        }
        double rad = angleRad(text, Units.isNumber(angle) ? angle + " deg" : angle);
        return letter.equals(negative) ? 0 - rad : rad;
    }

    private double angleRad(String text, String angle) {
        Matcher parts = SEXAGESIMAL.matcher(angle);
        if (!parts.matches()) {
            // The hints for a unit would drop a mistyped hemisphere, and so offer the other one.
            if (!Units.measures(angle, Dimension.ANGLE)) {
                throw unreadable(text);
            }
            return Units.parse(angle, Dimension.ANGLE);
        }
        double minutes = Double.parseDouble(parts.group(3));
        double seconds = parts.group(4) == null ? 0 : Double.parseDouble(parts.group(4));
        if (minutes >= 60 || seconds >= 60) {
            throw new InputException("the minutes and seconds of " + Words.quote(text) + " must be less than 60");
        } else if (parts.group(4) != null && parts.group(3).contains(".")) {
            throw new InputException(Words.quote(text) + " has both a fraction of a minute and seconds");
        }
        double rad = Math.toRadians(Integer.parseInt(parts.group(2)) + minutes / 60 + seconds / 3600);
        return parts.group(1).equals("-") ? -rad : rad;
    }

    private InputException unreadable(String text) {
        return new InputException(
                Words.quote(text) + " is not a " + word() + "; write it in a form such as " + examples);
    }

    private String word() {
        return Words.normalize(name());
    }
}
