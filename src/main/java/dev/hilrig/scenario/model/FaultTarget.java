package dev.hilrig.scenario.model;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.Units;
import dev.hilrig.scenario.syntax.Syntax;
import dev.hilrig.sensor.Sensor;
import java.util.List;

/** What a fault acts on, and how a size is written for it. */
@SuppressWarnings("ImmutableEnumChecker") // A record of one string, and lists that cannot be changed.
public enum FaultTarget {
    /** Gyro and accelerometer together. */
    IMU(FaultPlace.SENSOR),
    GYRO(FaultPlace.SENSOR, Dimension.ANGULAR_RATE, "x", "y", "z"),
    ACCELEROMETER(FaultPlace.SENSOR, Dimension.ACCELERATION, "x", "y", "z"),
    MAGNETOMETER(FaultPlace.SENSOR, Dimension.MAGNETIC_FIELD, "x", "y", "z"),
    BAROMETER(FaultPlace.SENSOR, Dimension.PRESSURE),
    GPS(FaultPlace.SENSOR, Dimension.LENGTH, "north", "east", "down"),
    TRACKER(FaultPlace.SENSOR, Dimension.ANGLE, "x", "y", "z"),
    RAW_GNSS(FaultPlace.SENSOR, Dimension.LENGTH),
    /** North and east stand for the x and y axes of its frame. */
    VISION(FaultPlace.SENSOR, Dimension.LENGTH, "north", "east", "down"),
    INBOUND(FaultPlace.LINK),
    OUTBOUND(FaultPlace.LINK),
    BOTH(FaultPlace.LINK),
    /** What the steps send: the ground station's heartbeat, commands, position targets and sticks. */
    COMMANDS(FaultPlace.LINK),
    /** Sticks and switches alone. */
    RC(FaultPlace.LINK),
    AUTOPILOT(FaultPlace.VEHICLE),
    MOTOR(FaultPlace.VEHICLE),
    BATTERY(FaultPlace.VEHICLE),

    ODOMETRY(FaultPlace.OUTPUT, Dimension.LENGTH, "north", "east", "down");

    private static final double LARGEST_SIZE = 1e7;

    /** Near sea level. */
    private static final double PASCALS_PER_METRE = -12.01;

    private final FaultPlace place;
    private final Dimension dimension;
    private final List<String> axes;

    FaultTarget(FaultPlace place) {
        this(place, Dimension.RATIO);
    }

    FaultTarget(FaultPlace place, Dimension dimension, String... axes) {
        this.place = place;
        this.dimension = dimension;
        this.axes = List.of(axes);
    }

    public FaultPlace place() {
        return place;
    }

    /** How many of it a vehicle may have, which a fault tells apart by number; 0 if it cannot. */
    public int mostInstances() {
        return switch (this) {
            case MOTOR -> 6;
            case MAGNETOMETER -> 3;
            case GPS, BAROMETER -> 2;
            default -> 0;
        };
    }

    /** Only for a target among the sensors. */
    public Sensor sensor() {
        return this == GYRO || this == ACCELEROMETER ? Sensor.IMU : Sensor.valueOf(name());
    }

    /** The keys that set a size axis by axis; empty where a size is one number. */
    public List<String> axes() {
        return axes;
    }

    /** A size in the unit of its readings. A barometer also takes a height. */
    public Syntax<Double> size() {
        Syntax<Double> own = signed(dimension);
        Syntax<Double> height = signed(Dimension.LENGTH).map(heightM -> heightM * PASCALS_PER_METRE);
        return this != BAROMETER
                ? own
                : new Syntax<>(
                        node -> (Units.measures(node.text(), dimension) ? own : height).read(node), own.schema());
    }

    /** As {@link #size}, but a speed where the readings are positions or ranges. */
    public Syntax<Double> sizeOrSpeed() {
        return dimension.equals(Dimension.LENGTH) ? signed(Dimension.SPEED) : size();
    }

    private static Syntax<Double> signed(Dimension dimension) {
        return Syntax.quantity(dimension, -LARGEST_SIZE, LARGEST_SIZE);
    }
}
