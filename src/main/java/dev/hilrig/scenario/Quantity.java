package dev.hilrig.scenario;

/**
 * A number with a unit, such as {@code metres(4)}. Each dimension is a class of its own, so the compiler refuses a length where an
 * angle belongs. Times are {@link java.time.Duration}s. A verdict quotes a quantity in the unit in which it was given.
 */
public abstract sealed class Quantity {
    private final String text;

    private Quantity(double value, String unit) {
        text = BuilderText.ofNumber(value) + " " + unit;
    }

    public static Length metres(double value) {
        return new Length(value, "m");
    }

    public static Speed metresPerSecond(double value) {
        return new Speed(value, "m/s");
    }

    public static Acceleration metresPerSecondSquared(double value) {
        return new Acceleration(value, "m/s^2");
    }

    public static Angle degrees(double value) {
        return new Angle(value, "deg");
    }

    public static Angle radians(double value) {
        return new Angle(value, "rad");
    }

    public static AngularRate degreesPerSecond(double value) {
        return new AngularRate(value, "deg/s");
    }

    public static AngularRate radiansPerSecond(double value) {
        return new AngularRate(value, "rad/s");
    }

    public static MagneticField gauss(double value) {
        return new MagneticField(value, "gauss");
    }

    public static MagneticField microteslas(double value) {
        return new MagneticField(value, "uT");
    }

    public static Pressure pascals(double value) {
        return new Pressure(value, "Pa");
    }

    public static Frequency hertz(double value) {
        return new Frequency(value, "Hz");
    }

    public static DataRate baud(double value) {
        return new DataRate(value, "baud");
    }

    public static Share percent(double value) {
        return new Share(value, "%");
    }

    /** As YAML spells it, such as {@code 4 m}, which the methods that take strings accept too. */
    @Override
    public final String toString() {
        return text;
    }

    /** A distance or a height. */
    public static final class Length extends Quantity {
        private Length(double value, String unit) {
            super(value, unit);
        }
    }

    /** A speed, or one component of a velocity. */
    public static final class Speed extends Quantity {
        private Speed(double value, String unit) {
            super(value, unit);
        }
    }

    /** An acceleration or a specific force. */
    public static final class Acceleration extends Quantity {
        private Acceleration(double value, String unit) {
            super(value, unit);
        }
    }

    /** An angle. */
    public static final class Angle extends Quantity {
        private Angle(double value, String unit) {
            super(value, unit);
        }
    }

    /** A rate of turn. */
    public static final class AngularRate extends Quantity {
        private AngularRate(double value, String unit) {
            super(value, unit);
        }
    }

    /** A magnetic flux density. */
    public static final class MagneticField extends Quantity {
        private MagneticField(double value, String unit) {
            super(value, unit);
        }
    }

    /** A pressure. */
    public static final class Pressure extends Quantity {
        private Pressure(double value, String unit) {
            super(value, unit);
        }
    }

    /** How often something happens. */
    public static final class Frequency extends Quantity {
        private Frequency(double value, String unit) {
            super(value, unit);
        }
    }

    /** What a link carries in a second. A serial line spends ten baud on a byte. */
    public static final class DataRate extends Quantity {
        private DataRate(double value, String unit) {
            super(value, unit);
        }
    }

    /** A part of a whole. */
    public static final class Share extends Quantity {
        private Share(double value, String unit) {
            super(value, unit);
        }
    }
}
