package dev.hilrig.sensor;

/** The kinds of sample that a navigator takes. */
public enum Sensor {
    IMU,
    MAGNETOMETER,
    BAROMETER,
    GPS,
    /** A star tracker, or motion capture's attitude. */
    TRACKER,
    /** Pseudoranges and range rates. */
    RAW_GNSS,
    /** A pose from visual-inertial odometry or motion capture. */
    VISION
}
