package dev.hilrig.log;

import dev.hilrig.mavlink.message.Odometry;
import java.util.Arrays;

/** A companion's pose, as an autopilot logged it after taking it in. It is reused, and valid only during the call. */
public final class LoggedOdometry {
    /** The records that hold one. */
    public enum PoseRecord {
        PX4_VISION("vehicle_visual_odometry"),
        PX4_MOCAP("vehicle_mocap_odometry"),
        /** With the velocity of VISV. ArduPilot does not log the sender's covariances. */
        ARDUPILOT("VISP");

        private final String label;

        PoseRecord(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /**
     * Its stamp is the one that the autopilot gave it, on the IMU's clock and before any delay parameter is taken off.
     * What the log lacks is NaN, and a frame that the autopilot did not know is 0.
     */
    public final Odometry pose = new Odometry();

    public PoseRecord source = PoseRecord.PX4_VISION;

    /** When it reached the autopilot, on the IMU's clock. */
    public long receivedUs;

    /** Whether the autopilot says that it kept this pose from its filter. */
    public boolean ignored;

    LoggedOdometry() {}

    /** Starts a new record, with every optional part unknown. */
    Odometry clear(PoseRecord source, long receivedUs) {
        this.source = source;
        this.receivedUs = receivedUs;
        ignored = false;
        pose.velocityMS.fill(Double.NaN);
        pose.rateRadS.fill(Double.NaN);
        unknown(pose.poseCovariance);
        unknown(pose.velocityCovariance);
        return pose;
    }

    private static void unknown(double[] covariance) {
        Arrays.fill(covariance, 0);
        for (int at : Odometry.VARIANCES) {
            covariance[at] = Double.NaN;
        }
    }
}
