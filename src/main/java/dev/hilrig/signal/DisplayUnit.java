package dev.hilrig.signal;

import dev.hilrig.config.Dimension;
import java.math.BigDecimal;
import java.math.MathContext;

/** How a signal is shown. Its values are always SI (gauss for a field), whatever it is shown in. */
public enum DisplayUnit {
    NONE("", 1, Dimension.RATIO),
    METRE("m", 1, Dimension.LENGTH),
    METRE_PER_SECOND("m/s", 1, Dimension.SPEED),
    METRE_PER_SECOND2("m/s²", 1, Dimension.ACCELERATION),
    DEGREE("deg", 180 / Math.PI, Dimension.ANGLE),
    DEGREE_PER_SECOND("deg/s", 180 / Math.PI, Dimension.ANGULAR_RATE),
    GAUSS("gauss", 1, Dimension.MAGNETIC_FIELD),
    HERTZ("Hz", 1, Dimension.FREQUENCY),
    SECOND("s", 1, Dimension.TIME),
    MILLISECOND("ms", 1e3, Dimension.TIME);

    private static final MathContext THREE_DIGITS = new MathContext(3);

    private final String symbol;
    private final double perSi;

    @SuppressWarnings("ImmutableEnumChecker") // A record of one string.
    private final Dimension dimension;

    DisplayUnit(String symbol, double perSi, Dimension dimension) {
        this.symbol = symbol;
        this.perSi = perSi;
        this.dimension = dimension;
    }

    public String symbol() {
        return symbol;
    }

    public Dimension dimension() {
        return dimension;
    }

    public double fromSi(double value) {
        return value * perSi;
    }

    /** Such as {@code 11.3 m}. */
    public String format(double si) {
        return (digits(fromSi(si)) + " " + symbol).strip();
    }

    /** Three significant digits, but every digit before the point. */
    public static String digits(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "unknown" : value > 0 ? "∞" : "-∞";
        }
        double size = Math.abs(value);
        if (size >= 1000 && size < 1e12) {
            return Long.toString(Math.round(value));
        }
        BigDecimal rounded = new BigDecimal(value, THREE_DIGITS).stripTrailingZeros();
        return size < 1e-6 || size >= 1e12 ? rounded.toString() : rounded.toPlainString();
    }
}
