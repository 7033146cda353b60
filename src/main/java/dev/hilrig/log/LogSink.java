package dev.hilrig.log;

import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;

/**
 * Takes what a log holds: frames from a telemetry log, and ready-made samples and references from an on-board log. An
 * on-board log has no host, so there {@code hostUs} is the vehicle's clock, kept from running backwards.
 */
public interface LogSink extends FrameSink {
    void sample(long hostUs, Sample sample);

    void reference(long hostUs, Reference reference);

    /** The date of the flight, as a receiver gave it. */
    default void date(long unixUs) {}

    /** How far the IMU samples that follow trail the motion, for having been filtered or averaged. */
    default void imuLag(double lagS) {}

    /** A message that the autopilot logged: untrusted text. */
    default void text(long hostUs, String text) {}

    /** One of the autopilot's parameters. */
    default void parameter(String name, double value) {}
}
