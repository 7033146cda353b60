package dev.hilrig.log;

import static dev.hilrig.log.MadeLogs.flashFormat;
import static dev.hilrig.log.MadeLogs.flashRecord;
import static dev.hilrig.log.MadeLogs.pack;
import static dev.hilrig.log.MadeLogs.ulogMessage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.testing.Frames;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoggedOdometryTest {
    /** Each pose of a log, as one line. */
    private static List<String> poses(byte[]... log) {
        List<String> lines = new ArrayList<>();
        LogContent.open(Frames.join(log)).play(new LogSink() {
            @Override
            public void accept(long hostUs, Frame frame) {}

            @Override
            public void sample(long hostUs, Sample sample) {}

            @Override
            public void reference(long hostUs, Reference reference) {}

            @Override
            public void odometry(long hostUs, LoggedOdometry logged) {
                Odometry pose = logged.pose;
                lines.add(String.format(
                        Locale.ROOT,
                        "%s at %d of %d: %s yaw %.0f in %d, %s in %d, variances %s %s %s, reset %d%s",
                        logged.source.label(),
                        logged.receivedUs,
                        pose.timeUs,
                        pose.positionM,
                        Math.toDegrees(pose.attitude.yawRad()),
                        pose.frameId,
                        pose.velocityMS,
                        pose.childFrameId,
                        pose.poseCovariance[6],
                        pose.poseCovariance[20],
                        pose.velocityCovariance[11],
                        pose.resetCounter,
                        logged.ignored ? ", ignored" : ""));
            }
        });
        return lines;
    }

    private static byte[] counting(int floats) {
        return pack(IntStream.range(0, floats).mapToObj(i -> (float) i).toArray());
    }

    @Test
    void readsPx4SinceVersion114() {
        assertThat(poses(
                        MadeLogs.ULOG_HEADER,
                        ulogMessage(
                                'F',
                                "vehicle_visual_odometry:uint64_t timestamp;uint64_t timestamp_sample;float[3] position;float[4] q;"
                                        + "float[3] velocity;float[3] position_variance;float[3] orientation_variance;float[3] velocity_variance;"
                                        + "uint8_t pose_frame;uint8_t velocity_frame;uint8_t reset_counter;"),
                        ulogMessage('A', (byte) 0, (short) 1, "vehicle_visual_odometry"),
                        ulogMessage(
                                'D',
                                (short) 1,
                                900L,
                                800L,
                                1f,
                                2f,
                                3f,
                                0.7071068f,
                                0f,
                                0f,
                                0.7071068f,
                                4f,
                                5f,
                                6f,
                                counting(9),
                                new byte[] {2, 3, 7})))
                .containsExactly(
                        "vehicle_visual_odometry at 900 of 800: (1.0, 2.0, 3.0) yaw 90 in 20, (4.0, 5.0, 6.0) in 12, variances 1.0 5.0 8.0, reset 7");
    }

    @Test
    void readsOlderPx4WhoseFramesHaveOtherNumbers() {
        assertThat(poses(
                        MadeLogs.ULOG_HEADER,
                        ulogMessage(
                                'F',
                                "vehicle_mocap_odometry:uint64_t timestamp;float x;float y;float z;float[4] q;float[21] pose_covariance;"
                                        + "float vx;float vy;float vz;float[21] velocity_covariance;uint8_t local_frame;"),
                        ulogMessage('A', (byte) 0, (short) 1, "vehicle_mocap_odometry"),
                        ulogMessage(
                                'D',
                                (short) 1,
                                900L,
                                1f,
                                2f,
                                3f,
                                1f,
                                0f,
                                0f,
                                0f,
                                counting(21),
                                4f,
                                5f,
                                6f,
                                counting(21),
                                (byte) 0)))
                .containsExactly(
                        "vehicle_mocap_odometry at 900 of 900: (1.0, 2.0, 3.0) yaw 0 in 1, (4.0, 5.0, 6.0) in 1, variances 6.0 20.0 11.0, reset 0");
    }

    @Test
    void joinsArduPilotsPoseAndVelocity() {
        assertThat(poses(
                        flashFormat(0x80, 89, "FMT", "BBnNZ", "Type,Length,Name,Format,Columns"),
                        flashFormat(1, 41, "VISP", "QIffffffBB", "TimeUS,CTimeMS,PX,PY,PZ,R,P,Y,Rst,Ign"),
                        flashFormat(2, 27, "VISV", "QIfff", "TimeUS,CTimeMS,VX,VY,VZ"),
                        flashRecord(1, 9000L, 8, 1f, 2f, 3f, 0f, 0f, 270f, (byte) 7, (byte) 1),
                        flashRecord(1, 59_000L, 58, 1f, 2f, 3f, 0f, 0f, 45f, (byte) 7, (byte) 0),
                        flashRecord(2, 59_100L, 58, 4f, 5f, 6f)))
                .containsExactly(
                        "VISP at 9000 of 8000: (1.0, 2.0, 3.0) yaw -90 in 20, (NaN, NaN, NaN) in 20, variances NaN NaN NaN, reset 7, ignored",
                        "VISP at 59000 of 58000: (1.0, 2.0, 3.0) yaw 45 in 20, (4.0, 5.0, 6.0) in 20, variances NaN NaN NaN, reset 7");
    }
}
