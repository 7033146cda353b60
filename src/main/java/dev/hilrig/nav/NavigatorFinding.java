package dev.hilrig.nav;

/**
 * Something that the navigator has learned about the vehicle.
 *
 * @param warning whether it looks wrong, rather than merely being worth knowing
 * @param value the figure behind the text, in the topic's unit
 * @param text one or two sentences for the user
 */
public record NavigatorFinding(FindingTopic topic, boolean warning, double value, String text) {
    /** What a finding is about. */
    public enum FindingTopic {
        IMU_RATE("Hz"),
        IMU_GAPS("gaps"),
        IMU_ABSURD("samples"),
        IMU_LAG("s"),
        VIBRATION("m/s^2"),
        CLIPPING("samples"),
        GYRO_BIAS("rad/s"),
        ACCEL_BIAS("m/s^2"),
        GPS_DELAY("s"),
        GPS_NOISE("m"),
        GPS_JUMPS("resets"),
        ANTENNA_OFFSET("m"),
        RECEIVER_CLOCK("m"),
        BAROMETER_NOISE("m"),
        COMPASS_DELAY("s"),
        COMPASS_OFFSET("gauss"),
        COMPASS_TURNED("rad"),
        COMPASS_SET_ASIDE(""),
        MAGNETIC_INTERFERENCE("gauss");

        public final String unit;

        FindingTopic(String unit) {
            this.unit = unit;
        }
    }
}
