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
    public static final Signal NORTH_ERROR = add(
            continuous("north_error", METRE, REFERENCE, "Position error, north").signed());
    public static final Signal EAST_ERROR = add(
            continuous("east_error", METRE, REFERENCE, "Position error, east").signed());
    public static final Signal DOWN_ERROR = add(
            continuous("down_error", METRE, REFERENCE, "Position error, down").signed());
    public static final Signal HORIZONTAL_ERROR =
            add(continuous("horizontal_error", METRE, REFERENCE, "Horizontal distance from the reference"));
    public static final Signal VERTICAL_ERROR =
            add(continuous("vertical_error", METRE, REFERENCE, "Vertical distance from the reference"));
    public static final Signal POSITION_ERROR =
            add(continuous("position_error", METRE, REFERENCE, "Distance from the reference"));
    public static final Signal VELOCITY_NORTH_ERROR =
            add(continuous("velocity_north_error", METRE_PER_SECOND, REFERENCE, "Velocity error, north")
                    .signed());
    public static final Signal VELOCITY_EAST_ERROR =
            add(continuous("velocity_east_error", METRE_PER_SECOND, REFERENCE, "Velocity error, east")
                    .signed());
    public static final Signal VELOCITY_DOWN_ERROR =
            add(continuous("velocity_down_error", METRE_PER_SECOND, REFERENCE, "Velocity error, down")
                    .signed());
    public static final Signal VELOCITY_ERROR =
            add(continuous("velocity_error", METRE_PER_SECOND, REFERENCE, "Size of the velocity error"));
    public static final Signal ATTITUDE_NORTH_ERROR =
            add(continuous("attitude_north_error", DEGREE, REFERENCE, "Attitude error about north")
                    .signed());
    public static final Signal ATTITUDE_EAST_ERROR =
            add(continuous("attitude_east_error", DEGREE, REFERENCE, "Attitude error about east")
                    .signed());
    public static final Signal ATTITUDE_DOWN_ERROR =
            add(continuous("attitude_down_error", DEGREE, REFERENCE, "Attitude error about down")
                    .wrapping());
    public static final Signal TILT_ERROR =
            add(continuous("tilt_error", DEGREE, REFERENCE, "Error in the direction of down"));
    public static final Signal YAW_ERROR = add(continuous("yaw_error", DEGREE, REFERENCE, "Size of the heading error"));
    public static final Signal ATTITUDE_ERROR =
            add(continuous("attitude_error", DEGREE, REFERENCE, "Angle of the whole attitude error"));
    public static final Signal GYRO_BIAS_ERROR =
            add(continuous("gyro_bias_error", DEGREE_PER_SECOND, TRUE_BIASES, "Size of the gyro bias error"));
    public static final Signal ACCEL_BIAS_ERROR =
            add(continuous("accel_bias_error", METRE_PER_SECOND2, TRUE_BIASES, "Size of the accelerometer bias error"));
    public static final Signal MAG_BIAS_ERROR =
            add(continuous("mag_bias_error", GAUSS, TRUE_BIASES, "Size of the magnetometer bias error"));

    // Consistency: errors in units of the uncertainty that the filter claims.
    public static final Signal POSITION_ERROR_SIGMAS = add(
            continuous("position_error_sigmas", NONE, REFERENCE, "Position error over its sigma, on the worst axis"));
    public static final Signal VELOCITY_ERROR_SIGMAS = add(
            continuous("velocity_error_sigmas", NONE, REFERENCE, "Velocity error over its sigma, on the worst axis"));
    public static final Signal ATTITUDE_ERROR_SIGMAS = add(
            continuous("attitude_error_sigmas", NONE, REFERENCE, "Attitude error over its sigma, on the worst axis"));
    public static final Signal POSITION_NEES =
            add(continuous("position_nees", NONE, REFERENCE, "Position NEES per degree of freedom"));
    public static final Signal VELOCITY_NEES =
            add(continuous("velocity_nees", NONE, REFERENCE, "Velocity NEES per degree of freedom"));
    public static final Signal ATTITUDE_NEES =
            add(continuous("attitude_nees", NONE, REFERENCE, "Attitude NEES per degree of freedom"));

    // The estimate itself.
    public static final Signal NORTH_SIGMA =
            add(continuous("north_sigma", METRE, NOTHING, "Claimed position sigma, north"));
    public static final Signal EAST_SIGMA =
            add(continuous("east_sigma", METRE, NOTHING, "Claimed position sigma, east"));
    public static final Signal DOWN_SIGMA =
            add(continuous("down_sigma", METRE, NOTHING, "Claimed position sigma, down"));
    public static final Signal HORIZONTAL_SIGMA =
            add(continuous("horizontal_sigma", METRE, NOTHING, "Root of the claimed north and east variances"));
    public static final Signal VELOCITY_NORTH_SIGMA =
            add(continuous("velocity_north_sigma", METRE_PER_SECOND, NOTHING, "Claimed velocity sigma, north"));
    public static final Signal VELOCITY_EAST_SIGMA =
            add(continuous("velocity_east_sigma", METRE_PER_SECOND, NOTHING, "Claimed velocity sigma, east"));
    public static final Signal VELOCITY_DOWN_SIGMA =
            add(continuous("velocity_down_sigma", METRE_PER_SECOND, NOTHING, "Claimed velocity sigma, down"));
    public static final Signal VELOCITY_SIGMA = add(
            continuous("velocity_sigma", METRE_PER_SECOND, NOTHING, "Root of the three claimed velocity variances"));
    public static final Signal ATTITUDE_NORTH_SIGMA =
            add(continuous("attitude_north_sigma", DEGREE, NOTHING, "Claimed attitude sigma about north"));
    public static final Signal ATTITUDE_EAST_SIGMA =
            add(continuous("attitude_east_sigma", DEGREE, NOTHING, "Claimed attitude sigma about east"));
    public static final Signal TILT_SIGMA =
            add(continuous("tilt_sigma", DEGREE, NOTHING, "Root of the two claimed tilt variances"));
    public static final Signal YAW_SIGMA = add(continuous("yaw_sigma", DEGREE, NOTHING, "Claimed heading sigma"));
    public static final Signal POSITION_VALID =
            add(truthValue("position_valid", NOTHING, "1 while the estimate claims a position, else 0"));
    public static final Signal HEADING_VALID =
            add(truthValue("heading_valid", NOTHING, "1 while the estimate claims a heading, else 0"));
    public static final Signal ROLL =
            add(continuous("roll", DEGREE, NOTHING, "Estimated roll").wrapping());
    public static final Signal PITCH =
            add(continuous("pitch", DEGREE, NOTHING, "Estimated pitch").signed());
    public static final Signal YAW = add(continuous("yaw", DEGREE, NOTHING, "Estimated heading, from -180 to 180 deg")
            .wrapping()
            .absoluteWhile(HEADING_VALID));
    public static final Signal ALTITUDE =
            add(continuous("altitude", METRE, NOTHING, "Estimated height above mean sea level")
                    .signed());
    public static final Signal SPEED = add(continuous("speed", METRE_PER_SECOND, NOTHING, "Estimated speed"));
    public static final Signal GYRO_BIAS_X =
            add(continuous("gyro_bias_x", DEGREE_PER_SECOND, NOTHING, "Estimated gyro bias, x")
                    .signed());
    public static final Signal GYRO_BIAS_Y =
            add(continuous("gyro_bias_y", DEGREE_PER_SECOND, NOTHING, "Estimated gyro bias, y")
                    .signed());
    public static final Signal GYRO_BIAS_Z =
            add(continuous("gyro_bias_z", DEGREE_PER_SECOND, NOTHING, "Estimated gyro bias, z")
                    .signed());
    public static final Signal ACCEL_BIAS_X =
            add(continuous("accel_bias_x", METRE_PER_SECOND2, NOTHING, "Estimated accelerometer bias, x")
                    .signed());
    public static final Signal ACCEL_BIAS_Y =
            add(continuous("accel_bias_y", METRE_PER_SECOND2, NOTHING, "Estimated accelerometer bias, y")
                    .signed());
    public static final Signal ACCEL_BIAS_Z =
            add(continuous("accel_bias_z", METRE_PER_SECOND2, NOTHING, "Estimated accelerometer bias, z")
                    .signed());
    public static final Signal MAG_BIAS_X =
            add(continuous("mag_bias_x", GAUSS, NOTHING, "Estimated magnetometer bias, x")
                    .signed());
    public static final Signal MAG_BIAS_Y =
            add(continuous("mag_bias_y", GAUSS, NOTHING, "Estimated magnetometer bias, y")
                    .signed());
    public static final Signal MAG_BIAS_Z =
            add(continuous("mag_bias_z", GAUSS, NOTHING, "Estimated magnetometer bias, z")
                    .signed());
    public static final Signal GPS_DELAY =
            add(continuous("gps_delay", MILLISECOND, NOTHING, "Estimated age of a GPS fix at its stamp")
                    .signed());
    public static final Signal RESETS = add(count(
            "resets", NONE, NOTHING, "Jumps of the estimate so far, but for its first height, position and heading"));
    public static final Signal WRONG_WAY_UPDATES = add(count(
            "wrong_way_updates",
            NONE,
            NOTHING,
            "Spot-checked updates that moved the estimate away from their measurement, so far"));
    public static final Signal CONTRACT_BREACHES = add(continuous(
            "contract_breaches", NONE, NOTHING, "Equations of the Filter interface that the filter plainly breaks"));

    // The true vehicle, and the autopilot beside it.
    public static final Signal TRUE_NORTH =
            add(continuous("true_north", METRE, TRUTH, "True distance north from the first true position")
                    .about(Subject.AUTOPILOT)
                    .signed());
    public static final Signal TRUE_EAST =
            add(continuous("true_east", METRE, TRUTH, "True distance east from the first true position")
                    .about(Subject.AUTOPILOT)
                    .signed());
    public static final Signal TRUE_HEIGHT =
            add(continuous("true_height", METRE, TRUTH, "True height from the first true position")
                    .about(Subject.AUTOPILOT)
                    .signed());
    public static final Signal TRUE_SPEED =
            add(continuous("true_speed", METRE_PER_SECOND, TRUTH, "True speed").about(Subject.AUTOPILOT));
    public static final Signal TRUE_ROLL = add(continuous("true_roll", DEGREE, TRUTH, "True roll")
            .about(Subject.AUTOPILOT)
            .wrapping());
    public static final Signal TRUE_PITCH = add(continuous("true_pitch", DEGREE, TRUTH, "True pitch")
            .about(Subject.AUTOPILOT)
            .signed());
    public static final Signal TRUE_YAW =
            add(continuous("true_yaw", DEGREE, TRUTH, "True heading, from -180 to 180 deg")
                    .about(Subject.AUTOPILOT)
                    .wrapping());
    public static final Signal TRUE_TILT =
            add(continuous("true_tilt", DEGREE, TRUTH, "True angle from level").about(Subject.AUTOPILOT));
    public static final Signal CRASHED = add(
            truthValue("crashed", TRUTH, "Whether the true vehicle has crashed").about(Subject.AUTOPILOT));
    public static final Signal COMMAND_RESULT =
            add(Signal.occasionalWord("command_result", Signal.Needs.NOTHING, "The answer to a command step")
                    .about(Subject.AUTOPILOT));
    public static final Signal AUTOPILOT_HORIZONTAL_ERROR = add(
            continuous("autopilot_horizontal_error", METRE, TRUTH_AND_AUTOPILOT, "The autopilot's own horizontal error")
                    .about(Subject.AUTOPILOT));
    public static final Signal AUTOPILOT_VERTICAL_ERROR =
            add(continuous("autopilot_vertical_error", METRE, TRUTH_AND_AUTOPILOT, "The autopilot's own vertical error")
                    .about(Subject.AUTOPILOT));
    public static final Signal AUTOPILOT_VELOCITY_ERROR = add(continuous(
                    "autopilot_velocity_error",
                    METRE_PER_SECOND,
                    TRUTH_AND_AUTOPILOT,
                    "The autopilot's own velocity error")
            .about(Subject.AUTOPILOT));
    public static final Signal AUTOPILOT_TILT_ERROR =
            add(continuous("autopilot_tilt_error", DEGREE, TRUTH_AND_AUTOPILOT, "The autopilot's own tilt error")
                    .about(Subject.AUTOPILOT));
    public static final Signal AUTOPILOT_YAW_ERROR =
            add(continuous("autopilot_yaw_error", DEGREE, TRUTH_AND_AUTOPILOT, "The autopilot's own yaw error")
                    .about(Subject.AUTOPILOT));
    public static final Signal HORIZONTAL_DIFFERENCE = add(
            continuous("horizontal_difference", METRE, AUTOPILOT, "Horizontal difference from the autopilot's estimate")
                    .about(Subject.FILTER, Subject.AUTOPILOT));
    public static final Signal VERTICAL_DIFFERENCE =
            add(continuous("vertical_difference", METRE, AUTOPILOT, "Vertical difference from the autopilot's estimate")
                    .about(Subject.FILTER, Subject.AUTOPILOT));
    public static final Signal VELOCITY_DIFFERENCE = add(continuous(
                    "velocity_difference",
                    METRE_PER_SECOND,
                    AUTOPILOT,
                    "Velocity difference from the autopilot's estimate")
            .about(Subject.FILTER, Subject.AUTOPILOT));
    public static final Signal TILT_DIFFERENCE =
            add(continuous("tilt_difference", DEGREE, AUTOPILOT, "Tilt difference from the autopilot's estimate")
                    .about(Subject.FILTER, Subject.AUTOPILOT));
    public static final Signal YAW_DIFFERENCE =
            add(continuous("yaw_difference", DEGREE, AUTOPILOT, "Yaw difference from the autopilot's estimate")
                    .about(Subject.FILTER, Subject.AUTOPILOT));

    // Reboots.
    public static final Signal REBOOTS =
            add(count("reboots", NONE, NOTHING, "How often the vehicle's clock has started again so far")
                    .about(Subject.IMU_TIMING));
    public static final Signal BOOT_TO_ATTITUDE = add(bootTime("attitude"));
    public static final Signal BOOT_TO_HEADING = add(bootTime("heading"));
    public static final Signal BOOT_TO_POSITION = add(bootTime("position"));

    // The sensors.
    public static final Signal VIBRATION = add(
            continuous("vibration", METRE_PER_SECOND2, NOTHING, "RMS of the accelerometer above 5 Hz, over all axes")
                    .about(Subject.ACCELEROMETER));

    // Timing.
    public static final Signal IMU_RATE = add(continuous("imu_rate", HERTZ, NOTHING, "IMU samples in the last second")
            .about(Subject.IMU_TIMING));
    public static final Signal GPS_RATE = add(continuous("gps_rate", HERTZ, NOTHING, "GPS reports in the last second")
            .about(Subject.GPS_TIMING));
    public static final Signal ODOMETRY_RATE =
            add(continuous("odometry_rate", HERTZ, NOTHING, "ODOMETRY sent in the last second")
                    .about(Subject.OUTPUT_TIMING));
    public static final Signal ATTITUDE_RATE =
            add(continuous("attitude_rate", HERTZ, NOTHING, "ATTITUDE sent in the last second")
                    .about(Subject.OUTPUT_TIMING));
    public static final Signal IMU_GAP = add(
            continuous("imu_gap", MILLISECOND, NOTHING, "Longest wait for an IMU sample in the last tenth of a second")
                    .about(Subject.IMU_TIMING));
    public static final Signal ODOMETRY_GAP = add(continuous(
                    "odometry_gap", MILLISECOND, NOTHING, "Longest wait for an ODOMETRY in the last tenth of a second")
            .about(Subject.OUTPUT_TIMING));
    public static final Signal ODOMETRY_AGE = add(event(
                    "odometry_age",
                    MILLISECOND,
                    NOTHING,
                    "How far an ODOMETRY's stamp is behind the newest IMU sample when it leaves")
            .about(Subject.OUTPUT_TIMING));
    public static final Signal ODOMETRY_JITTER = add(continuous(
                    "odometry_jitter",
                    MILLISECOND,
                    REAL_TIME,
                    "Standard deviation of the intervals between ODOMETRY in the last second")
            .about(Subject.OUTPUT_TIMING));
    public static final Signal LATENCY =
            add(event("latency", MILLISECOND, REAL_TIME, "From an IMU frame in to its ODOMETRY out")
                    .about(Subject.OUTPUT_TIMING));

    // What the firmware stub measures on its own side, once a second.
    public static final Signal STUB_ROUND_TRIP = add(event(
                    "stub_round_trip",
                    MILLISECOND,
                    STUB,
                    "Mean time from an IMU stamp to its ODOMETRY, on the board's clock")
            .about(Subject.OUTPUT_TIMING));
    public static final Signal STUB_POSITION_ERROR =
            add(event("stub_position_error", METRE, STUB, "Worst position error that the stub was sent")
                    .about(Subject.OUTPUT_CONTENT));
    public static final Signal STUB_ATTITUDE_ERROR =
            add(event("stub_attitude_error", DEGREE, STUB, "Worst attitude error that the stub was sent")
                    .about(Subject.OUTPUT_CONTENT));
    public static final Signal STUB_BAD_FRAMES =
            add(event("stub_bad_frames", NONE, STUB, "Damaged frames that the stub has received so far")
                    .about(Subject.OUTPUT_TIMING));

    private Signals() {}

    static List<Signal> all() {
        return Collections.unmodifiableList(ALL);
    }

    private static Signal continuous(String key, DisplayUnit unit, Signal.Needs needs, String description) {
        return Signal.number(key, unit, Signal.Cadence.CONTINUOUS, needs, description);
    }

    private static Signal event(String key, DisplayUnit unit, Signal.Needs needs, String description) {
        return Signal.number(key, unit, Signal.Cadence.EVENT, needs, description);
    }

    private static Signal bootTime(String part) {
        return Signal.number(
                "boot_to_" + part,
                DisplayUnit.SECOND,
                Signal.Cadence.OCCASIONAL,
                NOTHING,
                "Time from each reboot until the estimate has a valid " + part);
    }

    private static Signal count(String key, DisplayUnit unit, Signal.Needs needs, String description) {
        return Signal.number(key, unit, Signal.Cadence.COUNT, needs, description);
    }

    private static Signal truthValue(String key, Signal.Needs needs, String description) {
        return Signal.truthValue(key, needs, description);
    }

    private static Signal add(Signal signal) {
        ALL.add(signal);
        return signal;
    }
}
