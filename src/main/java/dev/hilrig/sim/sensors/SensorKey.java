package dev.hilrig.sim.sensors;

import static dev.hilrig.config.Dimension.ACCELERATION;
import static dev.hilrig.config.Dimension.ANGLE;
import static dev.hilrig.config.Dimension.ANGULAR_RATE;
import static dev.hilrig.config.Dimension.FREQUENCY;
import static dev.hilrig.config.Dimension.LENGTH;
import static dev.hilrig.config.Dimension.MAGNETIC_FIELD;
import static dev.hilrig.config.Dimension.PRESSURE;
import static dev.hilrig.config.Dimension.RATIO;
import static dev.hilrig.config.Dimension.SPEED;
import static dev.hilrig.config.Dimension.TIME;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.YamlNode;
import dev.hilrig.sensor.PoseMessage;
import java.util.List;
import java.util.Locale;

/**
 * Every entry of a sensor profile. A constant's name is its section, then its key. An entry that is left out is zero: no
 * such error, no such limit, or for a rate no such sensor. A {@code BIAS}, {@code SCALE_ERROR} or {@code MISALIGNMENT} is
 * the standard deviation from which each run draws its own; an {@code OFFSET} is the same in every run.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists cannot be changed.
public enum SensorKey {
    /** When left out, the flight controller's usual rate applies. */
    IMU_RATE("imu", FREQUENCY, 100, 2000),
    /** How fast the vehicle's clock runs against true time. */
    CLOCK_DRIFT("clock", RATIO, -0.01, 0.01),

    GYRO_NOISE("gyro", ANGULAR_RATE.perRootHertz(), 1),
    GYRO_BIAS("gyro", ANGULAR_RATE, 1),
    GYRO_OFFSET("gyro", ANGULAR_RATE, ValueShape.VECTOR, -1, 1),
    GYRO_BIAS_WALK("gyro", ANGULAR_RATE.perRootSecond(), 0.1),
    GYRO_SCALE_ERROR("gyro", RATIO, 0.2),
    GYRO_MISALIGNMENT("gyro", ANGLE, 0.2),
    GYRO_VIBRATION("gyro", ANGULAR_RATE, 10),
    GYRO_RANGE("gyro", ANGULAR_RATE, 200),
    GYRO_RESOLUTION("gyro", ANGULAR_RATE, 1),

    ACCELEROMETER_NOISE("accelerometer", ACCELERATION.perRootHertz(), 10),
    ACCELEROMETER_BIAS("accelerometer", ACCELERATION, 10),
    ACCELEROMETER_OFFSET("accelerometer", ACCELERATION, ValueShape.VECTOR, -10, 10),
    ACCELEROMETER_BIAS_WALK("accelerometer", ACCELERATION.perRootSecond(), 1),
    ACCELEROMETER_SCALE_ERROR("accelerometer", RATIO, 0.2),
    ACCELEROMETER_MISALIGNMENT("accelerometer", ANGLE, 0.2),
    ACCELEROMETER_VIBRATION("accelerometer", ACCELERATION, 200),
    ACCELEROMETER_RANGE("accelerometer", ACCELERATION, 2000),
    ACCELEROMETER_RESOLUTION("accelerometer", ACCELERATION, 10),

    MAGNETOMETER_RATE("magnetometer", FREQUENCY, 100),
    MAGNETOMETER_DELAY("magnetometer", TIME, 1),
    MAGNETOMETER_NOISE("magnetometer", MAGNETIC_FIELD, 1),
    MAGNETOMETER_BIAS("magnetometer", MAGNETIC_FIELD, 2),
    MAGNETOMETER_OFFSET("magnetometer", MAGNETIC_FIELD, ValueShape.VECTOR, -2, 2),
    MAGNETOMETER_BIAS_WALK("magnetometer", MAGNETIC_FIELD.perRootSecond(), 0.1),
    MAGNETOMETER_SCALE_ERROR("magnetometer", RATIO, 0.2),
    MAGNETOMETER_MISALIGNMENT("magnetometer", ANGLE, 0.2),
    /** Roll, pitch and yaw of the compass on the body. */
    MAGNETOMETER_MOUNTING("magnetometer", ANGLE, ValueShape.VECTOR, -2 * Math.PI, 2 * Math.PI),
    /** The field of the motors' current, in a hover. */
    MAGNETOMETER_INTERFERENCE("magnetometer", MAGNETIC_FIELD, ValueShape.VECTOR, -2, 2),
    MAGNETOMETER_RANGE("magnetometer", MAGNETIC_FIELD, 100),
    MAGNETOMETER_RESOLUTION("magnetometer", MAGNETIC_FIELD, 0.1),

    BAROMETER_RATE("barometer", FREQUENCY, 100),
    BAROMETER_DELAY("barometer", TIME, 1),
    BAROMETER_NOISE("barometer", LENGTH, 100),
    BAROMETER_BIAS("barometer", LENGTH, 500),
    BAROMETER_BIAS_WALK("barometer", LENGTH.perRootSecond(), 10),
    /** The weather's steady change. */
    BAROMETER_DRIFT("barometer", SPEED, -1, 1),
    /** How far too low it reads on the ground with the motors at hover power. */
    BAROMETER_GROUND_EFFECT("barometer", LENGTH, 100),
    BAROMETER_RESOLUTION("barometer", PRESSURE, 1000),

    GPS_RATE("gps", FREQUENCY, 100),
    /** How much older a fix is than its stamp. */
    GPS_DELAY("gps", TIME, 2),
    /** How long after its stamp it is sent. */
    GPS_LATENCY("gps", TIME, 2),
    GPS_NOISE("gps", LENGTH, 1000),
    GPS_VERTICAL_NOISE("gps", LENGTH, 1000),
    GPS_WANDER("gps", LENGTH, 1000),
    GPS_VERTICAL_WANDER("gps", LENGTH, 1000),
    GPS_WANDER_TIME("gps", TIME, 86_400),
    GPS_VELOCITY_NOISE("gps", SPEED, 100),
    /** Of the heading by two antennas. Left out, the receiver has one antenna. */
    GPS_HEADING_NOISE("gps", ANGLE, 1),
    /** From the IMU, in the body frame. */
    GPS_ANTENNA("gps", LENGTH, ValueShape.VECTOR, -100, 100),
    /** Left out, it is 3. */
    GPS_FIX_TYPE("gps", RATIO, ValueShape.COUNT, 3, 6),

    TRACKER_RATE("tracker", FREQUENCY, 100),
    TRACKER_DELAY("tracker", TIME, 2),
    TRACKER_NOISE("tracker", ANGLE, 1),
    /** The stars smear when it turns faster than this, and it reports nothing. */
    TRACKER_MAX_RATE("tracker", ANGULAR_RATE, 200),

    RAW_GNSS_RATE("raw_gnss", FREQUENCY, 20),
    RAW_GNSS_DELAY("raw_gnss", TIME, 2),
    RAW_GNSS_MASK("raw_gnss", ANGLE, Math.PI / 2),
    RAW_GNSS_NOISE("raw_gnss", LENGTH, 1000),
    RAW_GNSS_RANGE_RATE_NOISE("raw_gnss", SPEED, 100),
    /** Each satellite's slow range error. */
    RAW_GNSS_WANDER("raw_gnss", LENGTH, 1000),
    RAW_GNSS_WANDER_TIME("raw_gnss", TIME, 86_400),
    RAW_GNSS_CLOCK_BIAS("raw_gnss", LENGTH, 1e6),
    RAW_GNSS_CLOCK_WALK("raw_gnss", LENGTH.perRootSecond(), 100),
    RAW_GNSS_DRIFT_BIAS("raw_gnss", SPEED, 1e4),
    RAW_GNSS_DRIFT_WALK("raw_gnss", SPEED.perRootSecond(), 100),

    VISION_RATE("vision", FREQUENCY, 100),
    VISION_MESSAGE("vision", ValueShape.WORD, PoseMessage.words()),
    /** Where the x axis of its frame points: north, or where the nose did at the start. */
    VISION_FORWARD("vision", ValueShape.WORD, List.of("north", "nose")),
    VISION_DELAY("vision", TIME, 2),
    VISION_LATENCY("vision", TIME, 2),
    VISION_NOISE("vision", LENGTH, 10),
    VISION_ANGLE_NOISE("vision", ANGLE, 1),
    VISION_VELOCITY_NOISE("vision", SPEED, 10),
    VISION_POSITION_WALK("vision", LENGTH.perRootSecond(), 10),
    VISION_HEADING_WALK("vision", ANGLE.perRootSecond(), 1),
    VISION_SCALE_ERROR("vision", RATIO, 0.2),
    /** The image blurs when it turns faster than this, and tracking is lost. */
    VISION_MAX_RATE("vision", ANGULAR_RATE, 200),
    /** The mean time from the end of one loss of tracking to the next. */
    VISION_LOSS_INTERVAL("vision", TIME, 86_400),
    VISION_LOSS_TIME("vision", TIME, 3600),
    /** The mean time between relocalisations, at which the pose jumps back by all that it has drifted. */
    VISION_RELOCALISATION_INTERVAL("vision", TIME, 86_400),
    /** Whether it counts its relocalisations in its messages. */
    VISION_RESET_COUNTER("vision", ValueShape.FLAG, List.of());

    /** How an entry is written. */
    public enum ValueShape {
        QUANTITY,
        /** Three quantities: forward, right, down. */
        VECTOR,
        /** A whole number. */
        COUNT,
        /** One of a few words, whose value is its place in their list. */
        WORD,
        /** True, whose value is 1, or false. */
        FLAG
    }

    private final String section;
    private final String unit;
    private final ValueShape shape;
    private final double min;
    private final double max;
    private final List<String> words;

    SensorKey(String section, ValueShape shape, List<String> words) {
        this(section, RATIO, shape, 0, 0, words);
    }

    SensorKey(String section, Dimension dimension, double max) {
        this(section, dimension, 0, max);
    }

    SensorKey(String section, Dimension dimension, double min, double max) {
        this(section, dimension, ValueShape.QUANTITY, min, max);
    }

    SensorKey(String section, Dimension dimension, ValueShape shape, double min, double max) {
        this(section, dimension, shape, min, max, List.of());
    }

    SensorKey(String section, Dimension dimension, ValueShape shape, double min, double max, List<String> words) {
        this.words = words;
        this.section = section;
        this.unit = dimension.unit();
        this.shape = shape;
        this.min = min;
        this.max = max;
    }

    public String section() {
        return section;
    }

    public String key() {
        return name().substring(section.length() + 1).toLowerCase(Locale.ROOT);
    }

    /** The values of an entry: three for a vector, else one. */
    List<Double> read(YamlNode node) {
        Dimension dimension = new Dimension(unit);
        if (shape == ValueShape.WORD) {
            return List.of((double) words.indexOf(node.choice(key(), words)));
        } else if (shape == ValueShape.FLAG) {
            return List.of(node.bool() ? 1.0 : 0.0);
        } else if (shape == ValueShape.COUNT) {
            return List.of((double) node.integer((long) min, (long) max));
        } else if (shape == ValueShape.QUANTITY) {
            return List.of(node.quantity(dimension, min, max));
        } else if (!node.isList() || node.list().size() != 3) {
            throw node.error(key() + " needs three values, as in [1 " + unit + ", 0 " + unit + ", 0 " + unit + "]");
        }
        return node.list().stream()
                .map(each -> each.quantity(dimension, min, max))
                .toList();
    }
}
