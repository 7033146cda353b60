package dev.hilrig.fuzz;

import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.mavlink.Signing;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.mavlink.message.RawGnssTunnel;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.testing.Frames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Takes any bytes as junk in front of a good stream. The parser must find the same frames however the bytes are cut up, and all
 * that start a largest frame after the junk.
 */
public final class FrameFuzzer {
    private static final List<byte[]> GOOD = new ArrayList<>();
    private static final SigningKey KEY = SigningKey.ofText("fuzz", "fuzz");

    static {
        for (int i = 0; i < 24; i++) {
            // Stamps that hold the two start bytes, as real payloads do.
            GOOD.add(Frames.rawImu(1, 0x0001_00FD_0009_FE00L + i));
        }
    }

    private FrameFuzzer() {}

    static List<byte[]> seeds() {
        return List.of(Frames.join(Frames.heartbeat(1), Frames.unknown(1, GOOD.get(0)), GOOD.get(1)));
    }

    /** Tells whether the junk held a frame. */
    public static boolean reads(byte[] junk) {
        byte[] stream = Frames.join(junk, Frames.join(GOOD.toArray(byte[][]::new)));
        List<byte[]> whole = parse(stream, stream.length);
        List<byte[]> split = parse(stream, 1 + (Arrays.hashCode(junk) & 0x7FFF_FFFF) % 300);
        require(Arrays.deepEquals(whole.toArray(), split.toArray()), "the frames depend on how the bytes were cut");

        int due = GOOD.size() - (Frame.MAX_LENGTH + GOOD.get(0).length - 1) / GOOD.get(0).length;
        require(whole.size() >= due, "the stream was not back in step");
        require(
                Arrays.deepEquals(
                        whole.subList(whole.size() - due, whole.size()).toArray(),
                        GOOD.subList(GOOD.size() - due, GOOD.size()).toArray()),
                "the stream was not back in step");

        Signing signing = new Signing(KEY);
        whole.forEach(frame -> require(signing.check(0, Frames.frame(frame)) != null, "junk passed as signed"));
        gatherAsTunnels(junk);
        return whole.size() > GOOD.size();
    }

    private static List<byte[]> parse(byte[] stream, int chunk) {
        List<byte[]> frames = new ArrayList<>();
        FrameParser parser = new FrameParser((hostUs, frame) -> frames.add(Frames.bytes(frame)), new DropCounters());
        for (int at = 0; at < stream.length; at += chunk) {
            parser.feed(0, stream, at, Math.min(chunk, stream.length - at));
        }
        return frames;
    }

    /** The one payload with a structure of its own. A fuzzer would hardly get it past the checksum. */
    private static void gatherAsTunnels(byte[] data) {
        RawGnssTunnel tunnel = new RawGnssTunnel();
        RawGnssSample epoch = new RawGnssSample();
        for (int at = 0; at < data.length; at += 20) {
            byte[] header = {(byte) Frame.MAGIC_V2, 0, 0, 0, 0, 1, 1, (byte) RawGnssTunnel.ID, 1, 0};
            byte[] payload = Arrays.copyOfRange(data, at, Math.min(data.length, at + 20));
            tunnel.gather(Frames.frame(header).replacePayload(payload, payload.length), epoch);
            require(epoch.count <= RawGnssSample.MAX_SATELLITES, "too many satellites");
        }
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new AssertionError(otherwise);
        }
    }
}
