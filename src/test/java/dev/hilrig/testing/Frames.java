package dev.hilrig.testing;

import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.RawImu;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Frames for tests, as bytes. */
public final class Frames {
    public static final int UNKNOWN_ID = 59_999;

    private Frames() {}

    /** From an ArduPilot quadrotor. */
    public static byte[] heartbeat(int systemId) {
        Heartbeat heartbeat = new Heartbeat();
        heartbeat.type = 2;
        heartbeat.autopilot = 3;
        return bytes(new FrameWriter(systemId, 1).write(heartbeat));
    }

    /** Level and at rest. */
    public static byte[] rawImu(int systemId, long timeUs) {
        RawImu imu = new RawImu();
        imu.timeUs = timeUs;
        imu.accelMg.set(0, 0, -1000);
        imu.magMgauss.set(230, 50, 420);
        return bytes(new FrameWriter(systemId, 1).write(imu));
    }

    /** A message of somebody's private dialect. */
    public static byte[] unknown(int systemId, byte[] payload) {
        return MavlinkPacket.createUnsignedMavlink2Packet(0, systemId, 1, UNKNOWN_ID, 77, payload)
                .getRawBytes();
    }

    public static byte[] bytes(Frame frame) {
        return Arrays.copyOf(frame.bytes(), frame.length());
    }

    public static Frame frame(byte[] bytes) {
        return new Frame().set(bytes, 0, bytes.length);
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    public static List<Frame> parse(byte[] stream) {
        List<Frame> frames = new ArrayList<>();
        FrameParser parser = new FrameParser((hostUs, frame) -> frames.add(frame.copy()), new DropCounters());
        parser.feed(0, stream, 0, stream.length);
        parser.finish(0);
        return frames;
    }
}
