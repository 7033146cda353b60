package dev.hilrig.config;

/**
 * What a quantity measures, as powers of metre, second, radian, gauss, pascal and byte. Values are held in
 * those units.
 *
 * @param unit the unit that a message suggests
 */
public record Dimension(String unit) {
    /** A plain number or a percentage. */
    public static final Dimension RATIO = new Dimension("%");

    public static final Dimension TIME = new Dimension("s");
    public static final Dimension FREQUENCY = new Dimension("Hz");
    public static final Dimension LENGTH = new Dimension("m");
    public static final Dimension SPEED = LENGTH.perSecond();
    public static final Dimension ACCELERATION = new Dimension("m/s^2");
    public static final Dimension ANGLE = new Dimension("deg");
    public static final Dimension ANGULAR_RATE = ANGLE.perSecond();
    public static final Dimension MAGNETIC_FIELD = new Dimension("gauss");
    public static final Dimension PRESSURE = new Dimension("Pa");
    public static final Dimension MASS = new Dimension("kg");
    public static final Dimension FORCE = new Dimension("N");
    public static final Dimension CHARGE = new Dimension("mAh");
    public static final Dimension DATA_RATE = new Dimension("B/s");

    /** The slope of a ramp in this dimension. */
    public Dimension perSecond() {
        return new Dimension(unit + "/s");
    }

    /** The density of a white noise in this dimension. */
    public Dimension perRootHertz() {
        return new Dimension(unit + "/sqrt(Hz)");
    }

    /** The strength of a random walk in this dimension. */
    public Dimension perRootSecond() {
        return new Dimension(unit + "/sqrt(s)");
    }
}
