package dev.hilrig.nav.model;

/** What a {@link NavigatorFinding} is about, and the unit of its value. */
public enum FindingTopic {
    IMU_RATE("Hz"),
    IMU_GAPS("gaps"),
    IMU_PAUSES("s"),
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
    RINEX_FILES(""),
    RINEX_MISMATCH(""),
    RINEX_EPOCHS("epochs"),
    RINEX_SKIPPED("ranges"),
    RINEX_SATELLITES("satellites"),
    RANGES_UNUSED(""),
    IONOSPHERE("m"),
    SEA_LEVEL("m"),
    BAROMETER_NOISE("m"),
    COMPASS_DELAY("s"),
    COMPASS_OFFSET("gauss"),
    COMPASS_FIELD("gauss"),
    COMPASS_NORTH("rad"),
    COMPASS_AXES(""),
    COMPASS_TURNED("rad"),
    COMPASS_SET_ASIDE(""),
    MAGNETIC_INTERFERENCE("gauss"),
    VISION_UNUSED(""),
    VISION_DELAY("s"),
    VISION_JUMPS("resets"),
    GPS_HEADING_SET_ASIDE("rad"),
    HEADINGS_APART("rad"),
    SENSOR_CHOICE("s"),
    VEHICLE_PARAMETER(""),
    UNREAD_NAME(""),
    AUTOPILOT_HEIGHT("m"),
    AUTOPILOT_HEADING("rad"),
    AUTOPILOT_AXES("rad");

    public final String unit;

    FindingTopic(String unit) {
        this.unit = unit;
    }
}
