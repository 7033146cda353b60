package dev.hilrig.sensor.selection;

/**
 * A message or record that carries one sensor's readings. Several may carry the same sensor.
 *
 * @param name as the user finds it in the log, such as {@code GPS2_RAW} or {@code IMU[1]}
 * @param instance which sensor of its kind it carries, counted from 0; or {@link #SELECTED}
 * @param precedence among the sources of one sensor, the lowest is preferred
 */
public record SensorSource(String name, int instance, int precedence) {
    /** The instance of a source that carries whichever sensor the autopilot has selected. */
    public static final int SELECTED = -1;

    /** The precedence of a source that is waited out at the start, since a better one usually follows. */
    public static final int LAST_RESORT = 9;

    /** The most sensors of one kind that are told apart. */
    public static final int MOST_INSTANCES = 4;

    public SensorSource(String name, int instance) {
        this(name, instance, 0);
    }

    /** Which sensor it carries. The one that the autopilot has selected counts as the first. */
    public int unit() {
        return Math.max(0, instance);
    }
}
