package dev.hilrig.nav.model;

import dev.hilrig.config.Dimension;

/** The quantities in a tuning file, each with its section, name, dimension and allowed range in SI units. */
@SuppressWarnings("ImmutableEnumChecker") // Dimension is a record of one string.
public enum TuningKey {
    HORIZON("", "horizon", Dimension.TIME, 0, 1),

    IMU_ROLL("imu", "roll", Dimension.ANGLE, -2 * Math.PI, 2 * Math.PI),
    IMU_PITCH("imu", "pitch", Dimension.ANGLE, -2 * Math.PI, 2 * Math.PI),
    IMU_YAW("imu", "yaw", Dimension.ANGLE, -2 * Math.PI, 2 * Math.PI),
    IMU_LAG("imu", "lag", Dimension.TIME, 0, 0.1, true),
    IMU_TIMING_ERROR("imu", "timing_error", Dimension.TIME, 0, 0.1),

    GYRO_NOISE("gyro", "noise", Dimension.ANGULAR_RATE.perRootHertz(), 0, 1),
    GYRO_BIAS("gyro", "bias", Dimension.ANGULAR_RATE, 0, 1),
    GYRO_BIAS_WALK("gyro", "bias_walk", Dimension.ANGULAR_RATE.perRootSecond(), 0, 0.1),
    GYRO_SCALE_ERROR("gyro", "scale_error", Dimension.RATIO, 0, 0.5),

    ACCEL_NOISE("accel", "noise", Dimension.ACCELERATION.perRootHertz(), 0, 10),
    ACCEL_BIAS("accel", "bias", Dimension.ACCELERATION, 0, 5),
    ACCEL_BIAS_WALK("accel", "bias_walk", Dimension.ACCELERATION.perRootSecond(), 0, 1),
    ACCEL_SCALE_ERROR("accel", "scale_error", Dimension.RATIO, 0, 0.5),
    ACCEL_RANGE("accel", "range", Dimension.ACCELERATION, 15, 5000),

    GPS_DELAY("gps", "delay", Dimension.TIME, 0, 1),
    GPS_DELAY_ERROR("gps", "delay_error", Dimension.TIME, 0, 0.5),
    GPS_ANTENNA_ERROR("gps", "antenna_error", Dimension.LENGTH, 0, 10),
    GPS_POSITION_NOISE("gps", "position_noise", Dimension.LENGTH, 1e-4, 100, true),
    GPS_HEIGHT_NOISE("gps", "height_noise", Dimension.LENGTH, 1e-4, 100, true),
    GPS_VELOCITY_NOISE("gps", "velocity_noise", Dimension.SPEED, 1e-4, 20, true),
    GPS_HEADING_NOISE("gps", "heading_noise", Dimension.ANGLE, 0, 1),
    GPS_POSITION_WANDER("gps", "position_wander", Dimension.LENGTH, 0, 100, true),
    GPS_HEIGHT_WANDER("gps", "height_wander", Dimension.LENGTH, 0, 100, true),
    GPS_WANDER_TIME("gps", "wander_time", Dimension.TIME, 1, 36_000),
    GPS_WORST_ACCURACY("gps", "worst_accuracy", Dimension.LENGTH, 0.01, 1000),
    GPS_RESET_AFTER("gps", "reset_after", Dimension.TIME, 0.5, 3600),

    BARO_NOISE("barometer", "noise", Dimension.LENGTH, 1e-4, 100, true),
    BARO_DRIFT("barometer", "drift", Dimension.LENGTH.perRootSecond(), 0, 10),
    BARO_SCALE_ERROR("barometer", "scale_error", Dimension.RATIO, 0, 0.5),
    BARO_DELAY("barometer", "delay", Dimension.TIME, 0, 1),
    BARO_DELAY_ERROR("barometer", "delay_error", Dimension.TIME, 0, 0.5),
    BARO_GROUND_EFFECT("barometer", "ground_effect", Dimension.LENGTH, 0, 50),

    COMPASS_NOISE("compass", "noise", Dimension.MAGNETIC_FIELD, 1e-6, 1, true),
    COMPASS_BIAS("compass", "bias", Dimension.MAGNETIC_FIELD, 0, 1),
    COMPASS_BIAS_WALK("compass", "bias_walk", Dimension.MAGNETIC_FIELD.perRootSecond(), 0, 0.1),
    COMPASS_FIELD_ERROR("compass", "field_error", Dimension.RATIO, 0, 0.5),
    COMPASS_DELAY("compass", "delay", Dimension.TIME, 0, 1),
    COMPASS_DELAY_ERROR("compass", "delay_error", Dimension.TIME, 0, 0.5),
    VISION_HEADING("vision", "heading", Dimension.ANGLE, -2 * Math.PI, 2 * Math.PI, true),
    VISION_HEADING_ERROR("vision", "heading_error", Dimension.ANGLE, 0, 0.5),
    VISION_POSITION_NOISE("vision", "position_noise", Dimension.LENGTH, 1e-4, 100, true),
    VISION_HEADING_NOISE("vision", "heading_noise", Dimension.ANGLE, 0, 1),
    VISION_VELOCITY_NOISE("vision", "velocity_noise", Dimension.SPEED, 1e-4, 20),
    VISION_POSITION_WALK("vision", "position_walk", Dimension.LENGTH.perRootSecond(), 0, 10),
    VISION_HEADING_WALK("vision", "heading_walk", Dimension.ANGLE.perRootSecond(), 0, 1),
    VISION_SCALE_ERROR("vision", "scale_error", Dimension.RATIO, 0, 0.5),
    VISION_DELAY("vision", "delay", Dimension.TIME, 0, 1),
    VISION_DELAY_ERROR("vision", "delay_error", Dimension.TIME, 0, 0.5),
    VISION_RESET_AFTER("vision", "reset_after", Dimension.TIME, 0.05, 3600);

    /** Empty for a key at the top level of the file. */
    public final String section;

    public final String yamlName;
    public final Dimension dimension;
    public final double min;
    public final double max;

    /** Whether the word {@code auto} may stand for the value. */
    public final boolean automatic;

    TuningKey(String section, String yamlName, Dimension dimension, double min, double max) {
        this(section, yamlName, dimension, min, max, false);
    }

    TuningKey(String section, String yamlName, Dimension dimension, double min, double max, boolean automatic) {
        this.section = section;
        this.yamlName = yamlName;
        this.dimension = dimension;
        this.min = min;
        this.max = max;
        this.automatic = automatic;
    }
}
