package dev.hilrig.benchmark;

import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.testing.Frames;
import io.dronefleet.mavlink.MavlinkConnection;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;

/** Bytes to fields and fields to bytes, with framing and the checksum, against io.dronefleet.mavlink's connection. */
@State(Scope.Thread)
public class CodecBenchmark {
    private final RawImu imu = new RawImu();
    private final Odometry odometry = new Odometry();
    private final FrameWriter writer = new FrameWriter(1, 197);
    private final FrameParser parser = new FrameParser((hostUs, frame) -> imu.decode(frame), new DropCounters());
    private final ByteArrayOutputStream theirOutput = new ByteArrayOutputStream();
    private byte[] imuBytes;
    private ByteArrayInputStream theirInput;
    private MavlinkConnection connection;
    private Object theirOdometry;

    public static void main(String[] args) throws RunnerException {
        Map<String, Double> ns = Jmh.nanoseconds(CodecBenchmark.class);
        new Figure("decode RAW_IMU", ns.get("decode"), "io.dronefleet.mavlink", ns.get("decodeByLibrary"), "ns")
                .printFasterBy(50);
        new Figure("encode ODOMETRY", ns.get("encode"), "io.dronefleet.mavlink", ns.get("encodeByLibrary"), "ns")
                .printFasterBy(20);
    }

    /** Both messages at their full length, with no zeros to cut. */
    @Setup
    public void fill() {
        imu.decode(Frames.frame(Frames.rawImu(1, 123_456_789)));
        imu.temperatureCdeg = 2500;
        imuBytes = Frames.bytes(writer.write(imu));
        Arrays.setAll(odometry.poseCovariance, i -> 0.01 * i);
        Arrays.setAll(odometry.velocityCovariance, i -> 0.02 * i);
        odometry.quality = 90;
        theirOdometry = TypedMessages.decode(writer.write(odometry), io.dronefleet.mavlink.common.Odometry.class);
        theirInput = new ByteArrayInputStream(imuBytes);
        connection = MavlinkConnection.create(theirInput, theirOutput);
    }

    @Benchmark
    public RawImu decode() {
        parser.feed(0, imuBytes, 0, imuBytes.length);
        return imu;
    }

    @Benchmark
    public Object decodeByLibrary() throws IOException {
        theirInput.reset();
        return connection.next().getPayload();
    }

    @Benchmark
    public Frame encode() {
        odometry.timeUs++;
        return writer.write(odometry);
    }

    @Benchmark
    public int encodeByLibrary() throws IOException {
        theirOutput.reset();
        connection.send2(1, 197, theirOdometry);
        return theirOutput.size();
    }
}
