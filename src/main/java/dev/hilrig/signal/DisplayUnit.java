package dev.hilrig.signal;

import dev.hilrig.config.Dimension;
import java.math.BigDecimal;
import java.math.MathContext;

/** How a signal is shown. Its values are always SI (gauss for a field) whatever it is shown in, unless they are {@link #asSent}. */
public final class DisplayUnit {
    public static final DisplayUnit NONE = new DisplayUnit("", 1, Dimension.RATIO);
    public static final DisplayUnit METRE = new DisplayUnit("m", 1, Dimension.LENGTH);
    public static final DisplayUnit METRE_PER_SECOND = new DisplayUnit("m/s", 1, Dimension.SPEED);
    public static final DisplayUnit METRE_PER_SECOND2 = new DisplayUnit("m/s²", 1, Dimension.ACCELERATION);
    public static final DisplayUnit DEGREE = new DisplayUnit("deg", 180 / Math.PI, Dimension.ANGLE);
    public static final DisplayUnit DEGREE_PER_SECOND = new DisplayUnit("deg/s", 180 / Math.PI, Dimension.ANGULAR_RATE);
    public static final DisplayUnit GAUSS = new DisplayUnit("gauss", 1, Dimension.MAGNETIC_FIELD);
    public static final DisplayUnit HERTZ = new DisplayUnit("Hz", 1, Dimension.FREQUENCY);
    public static final DisplayUnit SECOND = new DisplayUnit("s", 1, Dimension.TIME);
    public static final DisplayUnit MILLISECOND = new DisplayUnit("ms", 1e3, Dimension.TIME);

    private static final MathContext THREE_DIGITS = new MathContext(3);

    private final String symbol;
    private final double perSi;
    private final Dimension dimension;

    private DisplayUnit(String symbol, double perSi, Dimension dimension) {
        this.symbol = symbol;
        this.perSi = perSi;
        this.dimension = dimension;
    }

    /** For a message's field, whose values stay in MAVLink's unit. */
    static DisplayUnit asSent(String symbol) {
        return symbol.isEmpty() ? NONE : new DisplayUnit(symbol, 1, Dimension.RATIO);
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
        // "above: 0" is kept as the next number after zero.
        if (size < Double.MIN_NORMAL || (size >= 1000 && size < 1e12)) {
            return Long.toString(Math.round(value));
        }
        BigDecimal rounded = new BigDecimal(value, THREE_DIGITS).stripTrailingZeros();
        return size < 1e-6 || size >= 1e12 ? rounded.toString() : rounded.toPlainString();
    }
}
