package dev.hilrig.log;

import dev.hilrig.log.LoggedOdometry.PoseRecord;
import dev.hilrig.mavlink.message.Odometry;

/** Decodes ArduPilot's VISP. Each is held back until the next IMU sample, since a VISV may follow with its velocity. */
final class DataFlashOdometry {
    /** A velocity that was stamped this near to a pose belongs to it. */
    private static final long SAME_POSE_US = 10_000;

    private final LoggedOdometry logged = new LoggedOdometry();
    private final SampleBuffers out;
    private boolean held;

    DataFlashOdometry(SampleBuffers out) {
        this.out = out;
    }

    Topic poses(Layout layout) {
        return (record, sink) -> {
            flush(sink);
            Odometry pose = logged.clear(
                    PoseRecord.ARDUPILOT, (long) layout.field("TimeUS").read(record));
            pose.timeUs = stampUs(layout, record);
            pose.positionM.set(
                    layout.field("PX").read(record),
                    layout.field("PY").read(record),
                    layout.field("PZ").read(record));
            pose.attitude.setEuler(
                    Math.toRadians(layout.field("R", "Roll").read(record)),
                    Math.toRadians(layout.field("P", "Pitch").read(record)),
                    Math.toRadians(layout.field("Y", "Yaw").read(record)));
            // ArduPilot turns a velocity into the pose's frame before it logs it.
            pose.frameId = Odometry.LOCAL_FRD;
            pose.childFrameId = Odometry.LOCAL_FRD;
            pose.resetCounter = (int) layout.field("Rst", "RstCnt", "ResetCnt").read(record);
            pose.quality = (int) layout.field("Q").read(record);
            logged.ignored = layout.field("Ign").read(record) > 0;
            held = true;
        };
    }

    Topic velocities(Layout layout) {
        return (record, sink) -> {
            if (held && Math.abs(stampUs(layout, record) - logged.pose.timeUs) <= SAME_POSE_US) {
                logged.pose.velocityMS.set(
                        layout.field("VX").read(record),
                        layout.field("VY").read(record),
                        layout.field("VZ").read(record));
                flush(sink);
            }
        };
    }

    void flush(LogSink sink) {
        if (held) {
            held = false;
            sink.odometry(out.hostUs(), logged);
        }
    }

    /** The sender's stamp, as ArduPilot moved it onto its own clock. */
    private static long stampUs(Layout layout, ByteWindow record) {
        return (long)
                layout.field("CTimeMS").scaled(1000).or(layout.field("TimeUS")).read(record);
    }
}
