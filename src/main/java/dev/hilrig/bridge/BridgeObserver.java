package dev.hilrig.bridge;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Severity;

/** Watches the core from the core's thread. Arguments are valid only during the call, and are not to be changed. */
public interface BridgeObserver {
    /** A frame from any sender, before the core acts on it. */
    default void frameIn(long hostUs, Frame frame) {}

    /** A frame that came again over a second link. Nothing acts on it, and it is not shown as {@link #frameIn}. */
    default void copyIn(long hostUs, Frame frame) {}

    /** A frame that the core sends. */
    default void frameOut(long hostUs, Frame frame) {}

    /** A sample as the navigator gets it, after any fault. */
    default void sample(long hostUs, Sample sample) {}

    /** The estimate after each IMU sample, once aligned. */
    default void estimate(long hostUs, Estimate estimate) {}

    /**
     * A pose of the user's own estimator, exactly as it was sent: its stamp, frames and covariances are unchecked, and it
     * is not aligned. VISION_POSITION_ESTIMATE and ATT_POS_MOCAP come as {@code PoseDecoder} reads them.
     */
    default void estimatorPose(long hostUs, Odometry pose) {}

    /** What became of a measurement. */
    default void aided(long hostUs, AidStatus status) {}

    /** The truth or the autopilot's own estimate. */
    default void reference(long hostUs, Reference reference) {}

    /** The vehicle's clock started again. */
    default void rebooted(long hostUs) {}

    /** A STATUSTEXT from the vehicle: untrusted text. */
    default void vehicleText(long hostUs, Severity severity, String text) {}

    /** Something that the user should know, in plain words. */
    default void notice(long hostUs, String text) {}
}
