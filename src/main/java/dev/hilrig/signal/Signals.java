package dev.hilrig.signal;

import static dev.hilrig.signal.DisplayUnit.DEGREE;
import static dev.hilrig.signal.DisplayUnit.DEGREE_PER_SECOND;
import static dev.hilrig.signal.DisplayUnit.GAUSS;
import static dev.hilrig.signal.DisplayUnit.HERTZ;
import static dev.hilrig.signal.DisplayUnit.METRE;
import static dev.hilrig.signal.DisplayUnit.METRE_PER_SECOND;
import static dev.hilrig.signal.DisplayUnit.METRE_PER_SECOND2;
import static dev.hilrig.signal.DisplayUnit.MILLISECOND;
import static dev.hilrig.signal.DisplayUnit.NONE;
import static dev.hilrig.signal.Signal.Needs.AUTOPILOT;
import static dev.hilrig.signal.Signal.Needs.NOTHING;
import static dev.hilrig.signal.Signal.Needs.REAL_TIME;
import static dev.hilrig.signal.Signal.Needs.REFERENCE;
import static dev.hilrig.signal.Signal.Needs.STUB;
import static dev.hilrig.signal.Signal.Needs.TRUE_BIASES;
import static dev.hilrig.signal.Signal.Needs.TRUTH;
import static dev.hilrig.signal.Signal.Needs.TRUTH_AND_AUTOPILOT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The signals with fixed names. A constant here is all that a scenario, its schema and its hints need to know of one. */
public final class Signals {
    private static final List<Signal> ALL = new ArrayList<>();

    // Errors: the estimate less the reference.
    public static final Signal NORTH_ERROR = continuous("north_error", METRE, REFERENCE, "Position error, north");
    public static final Signal EAST_ERROR = continuous("east_error", METRE, REFERENCE, "Position error, east");
    public static final Signal DOWN_ERROR = continuous("down_error", METRE, REFERENCE, "Position error, down");
    public static final Signal HORIZONTAL_ERROR =
            continuous("horizontal_error", METRE, REFERENCE, "Horizontal distance from the reference");
    public static final Signal VERTICAL_ERROR =
            continuous("vertical_error", METRE, REFERENCE, "Vertical distance from the reference");
    public static final Signal POSITION_ERROR =
            continuous("position_error", METRE, REFERENCE, "Distance from the reference");
    public static final Signal VELOCITY_NORTH_ERROR =
            continuous("velocity_north_error", METRE_PER_SECOND, REFERENCE, "Velocity error, north");
    public static final Signal VELOCITY_EAST_ERROR =
            continuous("velocity_east_error", METRE_PER_SECOND, REFERENCE, "Velocity error, east");
    public static final Signal VELOCITY_DOWN_ERROR =
            continuous("velocity_down_error", METRE_PER_SECOND, REFERENCE, "Velocity error, down");
    public static final Signal VELOCITY_ERROR =
            continuous("velocity_error", METRE_PER_SECOND, REFERENCE, "Size of the velocity error");
    public static final Signal ATTITUDE_NORTH_ERROR =
            continuous("attitude_north_error", DEGREE, REFERENCE, "Attitude error about north");
    public static final Signal ATTITUDE_EAST_ERROR =
            continuous("attitude_east_error", DEGREE, REFERENCE, "Attitude error about east");
    public static final Signal ATTITUDE_DOWN_ERROR =
            continuous("attitude_down_error", DEGREE, REFERENCE, "Attitude error about down");
    public static final Signal TILT_ERROR =
            continuous("tilt_error", DEGREE, REFERENCE, "Error in the direction of down");
    public static final Signal YAW_ERROR = continuous("yaw_error", DEGREE, REFERENCE, "Size of the heading error");
    public static final Signal ATTITUDE_ERROR =
            continuous("attitude_error", DEGREE, REFERENCE, "Angle of the whole attitude error");
    public static final Signal GYRO_BIAS_ERROR =
            continuous("gyro_bias_error", DEGREE_PER_SECOND, TRUE_BIASES, "Size of the gyro bias error");
    public static final Signal ACCEL_BIAS_ERROR =
            continuous("accel_bias_error", METRE_PER_SECOND2, TRUE_BIASES, "Size of the accelerometer bias error");
    public static final Signal MAG_BIAS_ERROR =
            continuous("mag_bias_error", GAUSS, TRUE_BIASES, "Size of the magnetometer bias error");

    // Consistency: errors in units of the uncertainty that the filter claims.
    public static final Signal POSITION_ERROR_SIGMAS =
            continuous("position_error_sigmas", NONE, REFERENCE, "Position error over its sigma, on the worst axis");
    public static final Signal VELOCITY_ERROR_SIGMAS =
            continuous("velocity_error_sigmas", NONE, REFERENCE, "Velocity error over its sigma, on the worst axis");
    public static final Signal ATTITUDE_ERROR_SIGMAS =
            continuous("attitude_error_sigmas", NONE, REFERENCE, "Attitude error over its sigma, on the worst axis");
    public static final Signal POSITION_NEES =
            continuous("position_nees", NONE, REFERENCE, "Position NEES per degree of freedom");
    public static final Signal VELOCITY_NEES =
            continuous("velocity_nees", NONE, REFERENCE, "Velocity NEES per degree of freedom");
    public static final Signal ATTITUDE_NEES =
            continuous("attitude_nees", NONE, REFERENCE, "Attitude NEES per degree of freedom");

    // The estimate itself.
    public static final Signal NORTH_SIGMA = continuous("north_sigma", METRE, NOTHING, "Claimed position sigma, north");
    public static final Signal EAST_SIGMA = continuous("east_sigma", METRE, NOTHING, "Claimed position sigma, east");
    public static final Signal DOWN_SIGMA = continuous("down_sigma", METRE, NOTHING, "Claimed position sigma, down");
    public static final Signal HORIZONTAL_SIGMA =
            continuous("horizontal_sigma", METRE, NOTHING, "Root of the claimed north and east variances");
    public static final Signal VELOCITY_NORTH_SIGMA =
            continuous("velocity_north_sigma", METRE_PER_SECOND, NOTHING, "Claimed velocity sigma, north");
    public static final Signal VELOCITY_EAST_SIGMA =
            continuous("velocity_east_sigma", METRE_PER_SECOND, NOTHING, "Claimed velocity sigma, east");
    public static final Signal VELOCITY_DOWN_SIGMA =
            continuous("velocity_down_sigma", METRE_PER_SECOND, NOTHING, "Claimed velocity sigma, down");
    public static final Signal VELOCITY_SIGMA =
            continuous("velocity_sigma", METRE_PER_SECOND, NOTHING, "Root of the three claimed velocity variances");
    public static final Signal ATTITUDE_NORTH_SIGMA =
            continuous("attitude_north_sigma", DEGREE, NOTHING, "Claimed attitude sigma about north");
    public static final Signal ATTITUDE_EAST_SIGMA =
            continuous("attitude_east_sigma", DEGREE, NOTHING, "Claimed attitude sigma about east");
    public static final Signal TILT_SIGMA =
            continuous("tilt_sigma", DEGREE, NOTHING, "Root of the two claimed tilt variances");
    public static final Signal YAW_SIGMA = continuous("yaw_sigma", DEGREE, NOTHING, "Claimed heading sigma");
    public static final Signal ROLL = continuous("roll", DEGREE, NOTHING, "Estimated roll");
    public static final Signal PITCH = continuous("pitch", DEGREE, NOTHING, "Estimated pitch");
    public static final Signal YAW = continuous("yaw", DEGREE, NOTHING, "Estimated heading, from -180 to 180 deg");
    public static final Signal ALTITUDE =
            continuous("altitude", METRE, NOTHING, "Estimated height above mean sea level");
    public static final Signal SPEED = continuous("speed", METRE_PER_SECOND, NOTHING, "Estimated speed");
    public static final Signal GYRO_BIAS_X =
            continuous("gyro_bias_x", DEGREE_PER_SECOND, NOTHING, "Estimated gyro bias, x");
    public static final Signal GYRO_BIAS_Y =
            continuous("gyro_bias_y", DEGREE_PER_SECOND, NOTHING, "Estimated gyro bias, y");
    public static final Signal GYRO_BIAS_Z =
            continuous("gyro_bias_z", DEGREE_PER_SECOND, NOTHING, "Estimated gyro bias, z");
    public static final Signal ACCEL_BIAS_X =
            continuous("accel_bias_x", METRE_PER_SECOND2, NOTHING, "Estimated accelerometer bias, x");
    public static final Signal ACCEL_BIAS_Y =
            continuous("accel_bias_y", METRE_PER_SECOND2, NOTHING, "Estimated accelerometer bias, y");
    public static final Signal ACCEL_BIAS_Z =
            continuous("accel_bias_z", METRE_PER_SECOND2, NOTHING, "Estimated accelerometer bias, z");
    public static final Signal MAG_BIAS_X = continuous("mag_bias_x", GAUSS, NOTHING, "Estimated magnetometer bias, x");
    public static final Signal MAG_BIAS_Y = continuous("mag_bias_y", GAUSS, NOTHING, "Estimated magnetometer bias, y");
    public static final Signal MAG_BIAS_Z = continuous("mag_bias_z", GAUSS, NOTHING, "Estimated magnetometer bias, z");
    public static final Signal GPS_DELAY =
            continuous("gps_delay", MILLISECOND, NOTHING, "Estimated age of a GPS fix at its stamp");
    public static final Signal POSITION_VALID =
            truthValue("position_valid", NOTHING, "1 while the estimate claims a position, else 0");
    public static final Signal HEADING_VALID =
            truthValue("heading_valid", NOTHING, "1 while the estimate claims a heading, else 0");
    public static final Signal RESETS = count(
            "resets", NONE, NOTHING, "Jumps of the estimate so far, but for its first height, position and heading");
    public static final Signal WRONG_WAY_UPDATES = count(
            "wrong_way_updates",
            NONE,
            NOTHING,
            "Spot-checked updates that moved the estimate away from their measurement, so far");

    // The true vehicle, and the autopilot beside it.
    public static final Signal TRUE_NORTH =
            continuous("true_north", METRE, TRUTH, "True distance north from the first true position");
    public static final Signal TRUE_EAST =
            continuous("true_east", METRE, TRUTH, "True distance east from the first true position");
    public static final Signal TRUE_HEIGHT =
            continuous("true_height", METRE, TRUTH, "True height from the first true position");
    public static final Signal TRUE_SPEED = continuous("true_speed", METRE_PER_SECOND, TRUTH, "True speed");
    public static final Signal AUTOPILOT_HORIZONTAL_ERROR = continuous(
            "autopilot_horizontal_error", METRE, TRUTH_AND_AUTOPILOT, "The autopilot's own horizontal error");
    public static final Signal AUTOPILOT_VERTICAL_ERROR =
            continuous("autopilot_vertical_error", METRE, TRUTH_AND_AUTOPILOT, "The autopilot's own vertical error");
    public static final Signal AUTOPILOT_VELOCITY_ERROR = continuous(
            "autopilot_velocity_error", METRE_PER_SECOND, TRUTH_AND_AUTOPILOT, "The autopilot's own velocity error");
    public static final Signal AUTOPILOT_TILT_ERROR =
            continuous("autopilot_tilt_error", DEGREE, TRUTH_AND_AUTOPILOT, "The autopilot's own tilt error");
    public static final Signal AUTOPILOT_YAW_ERROR =
            continuous("autopilot_yaw_error", DEGREE, TRUTH_AND_AUTOPILOT, "The autopilot's own yaw error");
    public static final Signal HORIZONTAL_DIFFERENCE = continuous(
            "horizontal_difference", METRE, AUTOPILOT, "Horizontal difference from the autopilot's estimate");
    public static final Signal VERTICAL_DIFFERENCE =
            continuous("vertical_difference", METRE, AUTOPILOT, "Vertical difference from the autopilot's estimate");
    public static final Signal VELOCITY_DIFFERENCE = continuous(
            "velocity_difference", METRE_PER_SECOND, AUTOPILOT, "Velocity difference from the autopilot's estimate");
    public static final Signal TILT_DIFFERENCE =
            continuous("tilt_difference", DEGREE, AUTOPILOT, "Tilt difference from the autopilot's estimate");
    public static final Signal YAW_DIFFERENCE =
            continuous("yaw_difference", DEGREE, AUTOPILOT, "Yaw difference from the autopilot's estimate");

    // Timing.
    public static final Signal IMU_RATE = continuous("imu_rate", HERTZ, NOTHING, "IMU samples in the last second");
    public static final Signal GPS_RATE = continuous("gps_rate", HERTZ, NOTHING, "GPS reports in the last second");
    public static final Signal ODOMETRY_RATE =
            continuous("odometry_rate", HERTZ, NOTHING, "ODOMETRY sent in the last second");
    public static final Signal ATTITUDE_RATE =
            continuous("attitude_rate", HERTZ, NOTHING, "ATTITUDE sent in the last second");
    public static final Signal IMU_GAP =
            continuous("imu_gap", MILLISECOND, NOTHING, "Longest wait for an IMU sample in the last tenth of a second");
    public static final Signal ODOMETRY_GAP = continuous(
            "odometry_gap", MILLISECOND, NOTHING, "Longest wait for an ODOMETRY in the last tenth of a second");
    public static final Signal ODOMETRY_AGE = event(
            "odometry_age",
            MILLISECOND,
            NOTHING,
            "How far an ODOMETRY's stamp is behind the newest IMU sample when it leaves");
    public static final Signal ODOMETRY_JITTER = continuous(
            "odometry_jitter",
            MILLISECOND,
            REAL_TIME,
            "Standard deviation of the intervals between ODOMETRY in the last second");
    public static final Signal LATENCY =
            event("latency", MILLISECOND, REAL_TIME, "From an IMU frame in to its ODOMETRY out");

    // What the firmware stub measures on its own side, once a second.
    public static final Signal STUB_ROUND_TRIP = event(
            "stub_round_trip", MILLISECOND, STUB, "Mean time from an IMU stamp to its ODOMETRY, on the board's clock");
    public static final Signal STUB_POSITION_ERROR =
            event("stub_position_error", METRE, STUB, "Worst position error that the stub was sent");
    public static final Signal STUB_ATTITUDE_ERROR =
            event("stub_attitude_error", DEGREE, STUB, "Worst attitude error that the stub was sent");
    public static final Signal STUB_BAD_FRAMES =
            event("stub_bad_frames", NONE, STUB, "Damaged frames that the stub has received so far");

    private Signals() {}

    static List<Signal> all() {
        return Collections.unmodifiableList(ALL);
    }

    private static Signal continuous(String key, DisplayUnit unit, Signal.Needs needs, String description) {
        return add(Signal.number(key, unit, Signal.Cadence.CONTINUOUS, needs, description));
    }

    private static Signal event(String key, DisplayUnit unit, Signal.Needs needs, String description) {
        return add(Signal.number(key, unit, Signal.Cadence.EVENT, needs, description));
    }

    private static Signal count(String key, DisplayUnit unit, Signal.Needs needs, String description) {
        return add(Signal.number(key, unit, Signal.Cadence.COUNT, needs, description));
    }

    private static Signal truthValue(String key, Signal.Needs needs, String description) {
        return add(Signal.truthValue(key, needs, description));
    }

    private static Signal add(Signal signal) {
        ALL.add(signal);
        return signal;
    }
}
