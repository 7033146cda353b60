package dev.hilrig.log;

import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.Severity;
import dev.hilrig.sensor.VibrationMetric;
import dev.hilrig.sensor.selection.SensorSource;

/**
 * Takes what a log holds: frames from a telemetry log, and ready-made samples and references from an on-board log. An
 * on-board log has no host, so there {@code hostUs} counts the time that its IMU samples cover.
 */
public interface LogSink extends FrameSink {
    void sample(long hostUs, Sample sample);

    /**
     * A sample of one of the IMUs, compasses, barometers or receivers, all of which are passed on.
     *
     * @param healthy false if the log marks it as unhealthy
     */
    default void reading(long hostUs, Sample sample, SensorSource source, boolean healthy) {
        sample(hostUs, sample);
    }

    /** Which of those, counted from 0, the autopilot uses from now on. */
    default void primary(Sensor sensor, int instance) {}

    /** Something that the log holds, and that is passed over for its name. */
    default void unread(UnreadName name) {}

    void reference(long hostUs, Reference reference);

    /** A companion's pose in an on-board log. In a telemetry log it comes as a frame. */
    default void odometry(long hostUs, LoggedOdometry odometry) {}

    /** The date of the flight, as a receiver gave it. */
    default void date(long unixUs) {}

    /** How far the IMU samples that follow are delayed by filtering or averaging. */
    default void imuLag(double lagS) {}

    /** The vibration that the autopilot measured, and its count of clipped samples since the boot, or NaN. */
    default void vibration(long timeUs, VibrationMetric metric, double levelMS2, double clipCount) {}

    /** A message that the autopilot logged: untrusted text. */
    default void text(long hostUs, Severity severity, String text) {}

    /** The autopilot's name and version, as the log gives them: untrusted text. A fuller one may follow. */
    default void firmware(String description) {}

    /** One of the autopilot's parameters. */
    default void parameter(String name, double value) {}

    /** The Git commit of the firmware, where the log gives it apart: untrusted text. */
    default void commit(String gitHash) {}

    /** The flight mode from now on, as a HEARTBEAT of PX4 or ArduCopter would give it; negative if it is not known. */
    default void mode(int mavAutopilot, long customMode) {}

    /** Whether the vehicle is armed from now on. */
    default void armed(boolean armed) {}

    /** Whether the autopilot takes itself to be on the ground from now on. */
    default void landed(boolean landed) {}

    /** The current item of the mission from now on, counted from 1; 0 without a mission. */
    default void missionItem(int item) {}

    /** Where the autopilot's home is from now on. */
    default void home(double latDeg, double lonDeg) {}
}
