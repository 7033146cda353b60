package dev.hilrig.scenario;

import dev.hilrig.scenario.Quantity.Acceleration;
import dev.hilrig.scenario.Quantity.Angle;
import dev.hilrig.scenario.Quantity.AngularRate;
import dev.hilrig.scenario.Quantity.Frequency;
import dev.hilrig.scenario.Quantity.Length;
import dev.hilrig.scenario.Quantity.MagneticField;
import dev.hilrig.scenario.Quantity.Speed;
import dev.hilrig.scenario.SignalKey.OfAmount;
import dev.hilrig.scenario.SignalKey.OfState;
import java.time.Duration;

/** Every signal, under its name in YAML: {@code TILT_ERROR.below(degrees(3))}. The manual's page on scenarios says what each means. */
public final class SignalKeys {
    // Errors: the estimate less the reference.
    public static final OfAmount<Length> NORTH_ERROR = new OfAmount<>("north_error");
    public static final OfAmount<Length> EAST_ERROR = new OfAmount<>("east_error");
    public static final OfAmount<Length> DOWN_ERROR = new OfAmount<>("down_error");
    public static final OfAmount<Length> HORIZONTAL_ERROR = new OfAmount<>("horizontal_error");
    public static final OfAmount<Length> VERTICAL_ERROR = new OfAmount<>("vertical_error");
    public static final OfAmount<Length> POSITION_ERROR = new OfAmount<>("position_error");
    public static final OfAmount<Speed> VELOCITY_NORTH_ERROR = new OfAmount<>("velocity_north_error");
    public static final OfAmount<Speed> VELOCITY_EAST_ERROR = new OfAmount<>("velocity_east_error");
    public static final OfAmount<Speed> VELOCITY_DOWN_ERROR = new OfAmount<>("velocity_down_error");
    public static final OfAmount<Speed> VELOCITY_ERROR = new OfAmount<>("velocity_error");
    public static final OfAmount<Angle> ATTITUDE_NORTH_ERROR = new OfAmount<>("attitude_north_error");
    public static final OfAmount<Angle> ATTITUDE_EAST_ERROR = new OfAmount<>("attitude_east_error");
    public static final OfAmount<Angle> ATTITUDE_DOWN_ERROR = new OfAmount<>("attitude_down_error");
    public static final OfAmount<Angle> TILT_ERROR = new OfAmount<>("tilt_error");
    public static final OfAmount<Angle> YAW_ERROR = new OfAmount<>("yaw_error");
    public static final OfAmount<Angle> ATTITUDE_ERROR = new OfAmount<>("attitude_error");
    public static final OfAmount<AngularRate> GYRO_BIAS_ERROR = new OfAmount<>("gyro_bias_error");
    public static final OfAmount<Acceleration> ACCEL_BIAS_ERROR = new OfAmount<>("accel_bias_error");
    public static final OfAmount<MagneticField> MAG_BIAS_ERROR = new OfAmount<>("mag_bias_error");
    public static final OfAmount<Number> POSITION_ERROR_SIGMAS = new OfAmount<>("position_error_sigmas");
    public static final OfAmount<Number> VELOCITY_ERROR_SIGMAS = new OfAmount<>("velocity_error_sigmas");
    public static final OfAmount<Number> ATTITUDE_ERROR_SIGMAS = new OfAmount<>("attitude_error_sigmas");
    public static final OfAmount<Number> POSITION_NEES = new OfAmount<>("position_nees");
    public static final OfAmount<Number> VELOCITY_NEES = new OfAmount<>("velocity_nees");
    public static final OfAmount<Number> ATTITUDE_NEES = new OfAmount<>("attitude_nees");

    // The estimate itself.
    public static final OfAmount<Length> NORTH_SIGMA = new OfAmount<>("north_sigma");
    public static final OfAmount<Length> EAST_SIGMA = new OfAmount<>("east_sigma");
    public static final OfAmount<Length> DOWN_SIGMA = new OfAmount<>("down_sigma");
    public static final OfAmount<Length> HORIZONTAL_SIGMA = new OfAmount<>("horizontal_sigma");
    public static final OfAmount<Speed> VELOCITY_NORTH_SIGMA = new OfAmount<>("velocity_north_sigma");
    public static final OfAmount<Speed> VELOCITY_EAST_SIGMA = new OfAmount<>("velocity_east_sigma");
    public static final OfAmount<Speed> VELOCITY_DOWN_SIGMA = new OfAmount<>("velocity_down_sigma");
    public static final OfAmount<Speed> VELOCITY_SIGMA = new OfAmount<>("velocity_sigma");
    public static final OfAmount<Angle> ATTITUDE_NORTH_SIGMA = new OfAmount<>("attitude_north_sigma");
    public static final OfAmount<Angle> ATTITUDE_EAST_SIGMA = new OfAmount<>("attitude_east_sigma");
    public static final OfAmount<Angle> TILT_SIGMA = new OfAmount<>("tilt_sigma");
    public static final OfAmount<Angle> YAW_SIGMA = new OfAmount<>("yaw_sigma");
    public static final OfAmount<Angle> ROLL = new OfAmount<>("roll");
    public static final OfAmount<Angle> PITCH = new OfAmount<>("pitch");
    public static final OfAmount<Angle> YAW = new OfAmount<>("yaw");
    public static final OfAmount<Length> ALTITUDE = new OfAmount<>("altitude");
    public static final OfAmount<Speed> SPEED = new OfAmount<>("speed");
    public static final OfAmount<AngularRate> GYRO_BIAS_X = new OfAmount<>("gyro_bias_x");
    public static final OfAmount<AngularRate> GYRO_BIAS_Y = new OfAmount<>("gyro_bias_y");
    public static final OfAmount<AngularRate> GYRO_BIAS_Z = new OfAmount<>("gyro_bias_z");
    public static final OfAmount<Acceleration> ACCEL_BIAS_X = new OfAmount<>("accel_bias_x");
    public static final OfAmount<Acceleration> ACCEL_BIAS_Y = new OfAmount<>("accel_bias_y");
    public static final OfAmount<Acceleration> ACCEL_BIAS_Z = new OfAmount<>("accel_bias_z");
    public static final OfAmount<MagneticField> MAG_BIAS_X = new OfAmount<>("mag_bias_x");
    public static final OfAmount<MagneticField> MAG_BIAS_Y = new OfAmount<>("mag_bias_y");
    public static final OfAmount<MagneticField> MAG_BIAS_Z = new OfAmount<>("mag_bias_z");
    public static final OfAmount<Duration> GPS_DELAY = new OfAmount<>("gps_delay");
    public static final OfState<Boolean> POSITION_VALID = new OfState<>("position_valid");
    public static final OfState<Boolean> HEADING_VALID = new OfState<>("heading_valid");
    public static final OfAmount<Number> RESETS = new OfAmount<>("resets");
    public static final OfAmount<Number> WRONG_WAY_UPDATES = new OfAmount<>("wrong_way_updates");
    public static final OfAmount<Number> CONTRACT_BREACHES = new OfAmount<>("contract_breaches");

    // The true vehicle, and the autopilot beside it.
    public static final OfAmount<Length> TRUE_NORTH = new OfAmount<>("true_north");
    public static final OfAmount<Length> TRUE_EAST = new OfAmount<>("true_east");
    public static final OfAmount<Length> TRUE_HEIGHT = new OfAmount<>("true_height");
    public static final OfAmount<Speed> TRUE_SPEED = new OfAmount<>("true_speed");
    public static final OfAmount<Angle> TRUE_ROLL = new OfAmount<>("true_roll");
    public static final OfAmount<Angle> TRUE_PITCH = new OfAmount<>("true_pitch");
    public static final OfAmount<Angle> TRUE_YAW = new OfAmount<>("true_yaw");
    public static final OfAmount<Angle> TRUE_TILT = new OfAmount<>("true_tilt");
    public static final OfState<Boolean> CRASHED = new OfState<>("crashed");
    public static final OfAmount<Length> AUTOPILOT_HORIZONTAL_ERROR = new OfAmount<>("autopilot_horizontal_error");
    public static final OfAmount<Length> AUTOPILOT_VERTICAL_ERROR = new OfAmount<>("autopilot_vertical_error");
    public static final OfAmount<Speed> AUTOPILOT_VELOCITY_ERROR = new OfAmount<>("autopilot_velocity_error");
    public static final OfAmount<Angle> AUTOPILOT_TILT_ERROR = new OfAmount<>("autopilot_tilt_error");
    public static final OfAmount<Angle> AUTOPILOT_YAW_ERROR = new OfAmount<>("autopilot_yaw_error");
    public static final OfAmount<Length> HORIZONTAL_DIFFERENCE = new OfAmount<>("horizontal_difference");
    public static final OfAmount<Length> VERTICAL_DIFFERENCE = new OfAmount<>("vertical_difference");
    public static final OfAmount<Speed> VELOCITY_DIFFERENCE = new OfAmount<>("velocity_difference");
    public static final OfAmount<Angle> TILT_DIFFERENCE = new OfAmount<>("tilt_difference");
    public static final OfAmount<Angle> YAW_DIFFERENCE = new OfAmount<>("yaw_difference");

    // What the vehicle does.
    public static final OfState<String> MODE = new OfState<>("mode");
    public static final OfState<String> COMMAND_RESULT = new OfState<>("command_result");
    public static final OfState<Boolean> ARMED = new OfState<>("armed");
    public static final OfState<Boolean> LANDED = new OfState<>("landed");
    public static final OfAmount<Number> MISSION_ITEM = new OfAmount<>("mission_item");
    public static final OfAmount<Length> DISTANCE_FROM_HOME = new OfAmount<>("distance_from_home");
    public static final OfAmount<Length> DISTANCE_FROM_LEG = new OfAmount<>("distance_from_leg");
    public static final OfAmount<Speed> TOUCHDOWN_SPEED = new OfAmount<>("touchdown_speed");

    // Reboots.
    public static final OfAmount<Number> REBOOTS = new OfAmount<>("reboots");
    public static final OfAmount<Duration> BOOT_TO_ATTITUDE = new OfAmount<>("boot_to_attitude");
    public static final OfAmount<Duration> BOOT_TO_HEADING = new OfAmount<>("boot_to_heading");
    public static final OfAmount<Duration> BOOT_TO_POSITION = new OfAmount<>("boot_to_position");
    public static final OfAmount<Duration> AUTOPILOT_BOOT_TO_ATTITUDE = new OfAmount<>("autopilot_boot_to_attitude");
    public static final OfAmount<Duration> AUTOPILOT_BOOT_TO_POSITION = new OfAmount<>("autopilot_boot_to_position");

    // The sensors.
    public static final OfAmount<Acceleration> VIBRATION = new OfAmount<>("vibration");

    // Timing.
    public static final OfAmount<Frequency> IMU_RATE = new OfAmount<>("imu_rate");
    public static final OfAmount<Frequency> GPS_RATE = new OfAmount<>("gps_rate");
    public static final OfAmount<Frequency> ODOMETRY_RATE = new OfAmount<>("odometry_rate");
    public static final OfAmount<Frequency> ATTITUDE_RATE = new OfAmount<>("attitude_rate");
    public static final OfAmount<Duration> IMU_GAP = new OfAmount<>("imu_gap");
    public static final OfAmount<Duration> ODOMETRY_GAP = new OfAmount<>("odometry_gap");
    public static final OfAmount<Duration> ODOMETRY_AGE = new OfAmount<>("odometry_age");
    public static final OfAmount<Duration> ODOMETRY_JITTER = new OfAmount<>("odometry_jitter");
    public static final OfAmount<Duration> LATENCY = new OfAmount<>("latency");

    // What the firmware stub measures.
    public static final OfAmount<Duration> STUB_ROUND_TRIP = new OfAmount<>("stub_round_trip");
    public static final OfAmount<Length> STUB_POSITION_ERROR = new OfAmount<>("stub_position_error");
    public static final OfAmount<Angle> STUB_ATTITUDE_ERROR = new OfAmount<>("stub_attitude_error");
    public static final OfAmount<Number> STUB_BAD_FRAMES = new OfAmount<>("stub_bad_frames");

    // Each kind of measurement.
    public static final OfAmount<Length> GPS_INNOVATION = new OfAmount<>("gps_innovation");
    public static final OfAmount<Number> GPS_TEST_RATIO = new OfAmount<>("gps_test_ratio");
    public static final OfAmount<Number> GPS_NIS = new OfAmount<>("gps_nis");
    public static final OfAmount<Number> GPS_FUSED = new OfAmount<>("gps_fused");
    public static final OfAmount<Number> GPS_REJECTED = new OfAmount<>("gps_rejected");
    public static final OfAmount<Length> GPS_HEIGHT_INNOVATION = new OfAmount<>("gps_height_innovation");
    public static final OfAmount<Number> GPS_HEIGHT_TEST_RATIO = new OfAmount<>("gps_height_test_ratio");
    public static final OfAmount<Number> GPS_HEIGHT_NIS = new OfAmount<>("gps_height_nis");
    public static final OfAmount<Number> GPS_HEIGHT_FUSED = new OfAmount<>("gps_height_fused");
    public static final OfAmount<Number> GPS_HEIGHT_REJECTED = new OfAmount<>("gps_height_rejected");
    public static final OfAmount<Speed> GPS_VELOCITY_INNOVATION = new OfAmount<>("gps_velocity_innovation");
    public static final OfAmount<Number> GPS_VELOCITY_TEST_RATIO = new OfAmount<>("gps_velocity_test_ratio");
    public static final OfAmount<Number> GPS_VELOCITY_NIS = new OfAmount<>("gps_velocity_nis");
    public static final OfAmount<Number> GPS_VELOCITY_FUSED = new OfAmount<>("gps_velocity_fused");
    public static final OfAmount<Number> GPS_VELOCITY_REJECTED = new OfAmount<>("gps_velocity_rejected");
    public static final OfAmount<Angle> GPS_HEADING_INNOVATION = new OfAmount<>("gps_heading_innovation");
    public static final OfAmount<Number> GPS_HEADING_TEST_RATIO = new OfAmount<>("gps_heading_test_ratio");
    public static final OfAmount<Number> GPS_HEADING_NIS = new OfAmount<>("gps_heading_nis");
    public static final OfAmount<Number> GPS_HEADING_FUSED = new OfAmount<>("gps_heading_fused");
    public static final OfAmount<Number> GPS_HEADING_REJECTED = new OfAmount<>("gps_heading_rejected");
    public static final OfAmount<Length> BAROMETER_INNOVATION = new OfAmount<>("barometer_innovation");
    public static final OfAmount<Number> BAROMETER_TEST_RATIO = new OfAmount<>("barometer_test_ratio");
    public static final OfAmount<Number> BAROMETER_NIS = new OfAmount<>("barometer_nis");
    public static final OfAmount<Number> BAROMETER_FUSED = new OfAmount<>("barometer_fused");
    public static final OfAmount<Number> BAROMETER_REJECTED = new OfAmount<>("barometer_rejected");
    public static final OfAmount<MagneticField> MAGNETOMETER_INNOVATION = new OfAmount<>("magnetometer_innovation");
    public static final OfAmount<Number> MAGNETOMETER_TEST_RATIO = new OfAmount<>("magnetometer_test_ratio");
    public static final OfAmount<Number> MAGNETOMETER_NIS = new OfAmount<>("magnetometer_nis");
    public static final OfAmount<Number> MAGNETOMETER_FUSED = new OfAmount<>("magnetometer_fused");
    public static final OfAmount<Number> MAGNETOMETER_REJECTED = new OfAmount<>("magnetometer_rejected");
    public static final OfAmount<Acceleration> GRAVITY_INNOVATION = new OfAmount<>("gravity_innovation");
    public static final OfAmount<Number> GRAVITY_TEST_RATIO = new OfAmount<>("gravity_test_ratio");
    public static final OfAmount<Number> GRAVITY_NIS = new OfAmount<>("gravity_nis");
    public static final OfAmount<Number> GRAVITY_FUSED = new OfAmount<>("gravity_fused");
    public static final OfAmount<Number> GRAVITY_REJECTED = new OfAmount<>("gravity_rejected");
    public static final OfAmount<Speed> REST_INNOVATION = new OfAmount<>("rest_innovation");
    public static final OfAmount<Number> REST_TEST_RATIO = new OfAmount<>("rest_test_ratio");
    public static final OfAmount<Number> REST_NIS = new OfAmount<>("rest_nis");
    public static final OfAmount<Number> REST_FUSED = new OfAmount<>("rest_fused");
    public static final OfAmount<Number> REST_REJECTED = new OfAmount<>("rest_rejected");
    public static final OfAmount<Angle> TRACKER_INNOVATION = new OfAmount<>("tracker_innovation");
    public static final OfAmount<Number> TRACKER_TEST_RATIO = new OfAmount<>("tracker_test_ratio");
    public static final OfAmount<Number> TRACKER_NIS = new OfAmount<>("tracker_nis");
    public static final OfAmount<Number> TRACKER_FUSED = new OfAmount<>("tracker_fused");
    public static final OfAmount<Number> TRACKER_REJECTED = new OfAmount<>("tracker_rejected");
    public static final OfAmount<Length> PSEUDORANGE_INNOVATION = new OfAmount<>("pseudorange_innovation");
    public static final OfAmount<Number> PSEUDORANGE_TEST_RATIO = new OfAmount<>("pseudorange_test_ratio");
    public static final OfAmount<Number> PSEUDORANGE_NIS = new OfAmount<>("pseudorange_nis");
    public static final OfAmount<Number> PSEUDORANGE_FUSED = new OfAmount<>("pseudorange_fused");
    public static final OfAmount<Number> PSEUDORANGE_REJECTED = new OfAmount<>("pseudorange_rejected");
    public static final OfAmount<Speed> RANGE_RATE_INNOVATION = new OfAmount<>("range_rate_innovation");
    public static final OfAmount<Number> RANGE_RATE_TEST_RATIO = new OfAmount<>("range_rate_test_ratio");
    public static final OfAmount<Number> RANGE_RATE_NIS = new OfAmount<>("range_rate_nis");
    public static final OfAmount<Number> RANGE_RATE_FUSED = new OfAmount<>("range_rate_fused");
    public static final OfAmount<Number> RANGE_RATE_REJECTED = new OfAmount<>("range_rate_rejected");
    public static final OfAmount<Length> VISION_POSITION_INNOVATION = new OfAmount<>("vision_position_innovation");
    public static final OfAmount<Number> VISION_POSITION_TEST_RATIO = new OfAmount<>("vision_position_test_ratio");
    public static final OfAmount<Number> VISION_POSITION_NIS = new OfAmount<>("vision_position_nis");
    public static final OfAmount<Number> VISION_POSITION_FUSED = new OfAmount<>("vision_position_fused");
    public static final OfAmount<Number> VISION_POSITION_REJECTED = new OfAmount<>("vision_position_rejected");
    public static final OfAmount<Angle> VISION_HEADING_INNOVATION = new OfAmount<>("vision_heading_innovation");
    public static final OfAmount<Number> VISION_HEADING_TEST_RATIO = new OfAmount<>("vision_heading_test_ratio");
    public static final OfAmount<Number> VISION_HEADING_NIS = new OfAmount<>("vision_heading_nis");
    public static final OfAmount<Number> VISION_HEADING_FUSED = new OfAmount<>("vision_heading_fused");
    public static final OfAmount<Number> VISION_HEADING_REJECTED = new OfAmount<>("vision_heading_rejected");
    public static final OfAmount<Speed> VISION_VELOCITY_INNOVATION = new OfAmount<>("vision_velocity_innovation");
    public static final OfAmount<Number> VISION_VELOCITY_TEST_RATIO = new OfAmount<>("vision_velocity_test_ratio");
    public static final OfAmount<Number> VISION_VELOCITY_NIS = new OfAmount<>("vision_velocity_nis");
    public static final OfAmount<Number> VISION_VELOCITY_FUSED = new OfAmount<>("vision_velocity_fused");
    public static final OfAmount<Number> VISION_VELOCITY_REJECTED = new OfAmount<>("vision_velocity_rejected");

    private SignalKeys() {}

    /** The value of one of the autopilot's parameters, such as {@code parameter("RTL_ALT")}. */
    public static OfAmount<Number> parameter(String name) {
        return new OfAmount<>("parameter." + name);
    }

    /** A number in a message, in MAVLink's unit for it, such as {@code field("SYS_STATUS", "voltage_battery")}. */
    public static OfAmount<Number> field(String message, String field) {
        return new OfAmount<>(message + "." + field);
    }
}
