package dev.hilrig.log;

import dev.hilrig.log.LoggedOdometry.PoseRecord;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.message.Odometry;

/** Decodes PX4's VehicleOdometry, in the layout of 1.14 and later, and in the one before. */
final class UlogOdometry implements Topic {
    /** The MAV_FRAME for each of PX4's own frame numbers, in the two layouts. */
    private static final int[] FRAMES = {0, Odometry.LOCAL_NED, Odometry.LOCAL_FRD, Odometry.BODY_FRD};

    private static final int[] OLD_FRAMES = {Odometry.LOCAL_NED, Odometry.LOCAL_FRD, 0, Odometry.BODY_FRD};

    private final LoggedOdometry logged = new LoggedOdometry();
    private final SampleBuffers out;
    private final PoseRecord source;
    private final Layout layout;
    private final boolean old;

    UlogOdometry(SampleBuffers out, PoseRecord source, Layout layout) {
        this.out = out;
        this.source = source;
        this.layout = layout;
        old = !layout.field("position").exists();
    }

    @Override
    public void read(ByteWindow record, LogSink sink) {
        Odometry pose = logged.clear(source, (long) layout.field("timestamp").read(record));
        double sampledUs = layout.field("timestamp_sample").read(record);
        pose.timeUs = sampledUs > 0 ? (long) sampledUs : logged.receivedUs;
        Field q = layout.field("q");
        pose.attitude.set(q.read(record, 0), q.read(record, 1), q.read(record, 2), q.read(record, 3));
        vector(record, pose.positionM, "position", "x", "y", "z");
        vector(record, pose.velocityMS, "velocity", "vx", "vy", "vz");
        vector(record, pose.rateRadS, "angular_velocity", "rollspeed", "pitchspeed", "yawspeed");
        pose.frameId = frame(layout.field("pose_frame", "local_frame").read(record));
        // Before it had a frame of its own, the velocity was in the pose's.
        pose.childFrameId = frame(layout.field("velocity_frame", "local_frame").read(record));
        variances(record, pose.poseCovariance, 0, "position_variance", "pose_covariance");
        variances(record, pose.poseCovariance, 3, "orientation_variance", "pose_covariance");
        variances(record, pose.velocityCovariance, 0, "velocity_variance", "velocity_covariance");
        pose.resetCounter = (int) layout.field("reset_counter").read(record);
        pose.quality = (int) layout.field("quality").read(record);
        sink.odometry(out.hostUs(), logged);
    }

    private void vector(ByteWindow record, Vec3 result, String array, String... oldNames) {
        for (int axis = 0; axis < 3; axis++) {
            result.set(axis, layout.field(old ? oldNames[axis] : array).read(record, old ? 0 : axis));
        }
    }

    private void variances(ByteWindow record, double[] covariance, int first, String diagonal, String oldTriangle) {
        for (int axis = 0; axis < 3; axis++) {
            int at = Odometry.VARIANCES.get(first + axis);
            covariance[at] = layout.field(old ? oldTriangle : diagonal).read(record, old ? at : axis);
        }
    }

    private int frame(double number) {
        return number >= 0 && number < FRAMES.length ? (old ? OLD_FRAMES : FRAMES)[(int) number] : 0;
    }
}
