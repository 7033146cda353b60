package dev.hilrig.mavlink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.fuzz.FrameFuzzer;
import dev.hilrig.testing.Frames;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import io.dronefleet.mavlink.protocol.util.CrcX25;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FrameParserTest {
    private static final byte[] GOOD = Frames.heartbeat(1);

    private final DropCounters drops = new DropCounters();
    private final List<byte[]> frames = new ArrayList<>();
    private final FrameParser parser = new FrameParser((hostUs, frame) -> frames.add(Frames.bytes(frame)), drops);

    @Property(seed = "1")
    void theChecksumIsTheLibrarys(@ForAll byte[] bytes) {
        CrcX25 theirs = new CrcX25();
        theirs.accumulate(bytes);
        assertThat(Checksum.of(bytes, 0, bytes.length)).isEqualTo(theirs.get());
    }

    @Example
    void everyKindOfFrameArrivesByteByByte() {
        byte[] version1 =
                MavlinkPacket.createMavlink1Packet(0, 1, 1, 0, 50, new byte[9]).getRawBytes();
        byte[] largest = MavlinkPacket.createSignedMavlink2Packet(0, 1, 1, 131, 223, new byte[255], 0, 1, new byte[32])
                .getRawBytes();
        byte[] unknown = Frames.unknown(1, new byte[] {1, 2, 3});
        for (byte next : Frames.join(version1, largest, unknown, GOOD)) {
            feed(new byte[] {next});
        }
        assertThat(largest).hasSize(Frame.MAX_LENGTH);
        assertThat(frames).containsExactly(version1, largest, unknown, GOOD);
        assertThat(drops.nonZero()).isEmpty();
    }

    @Example
    void aBadFrameIsCountedAndTheNextIsKept() {
        byte[] corrupted = GOOD.clone();
        corrupted[12] ^= 1;
        byte[] flagged = GOOD.clone();
        flagged[2] = 2;
        feed(Frames.join(corrupted, GOOD, flagged, GOOD));
        assertThat(frames).containsExactly(GOOD, GOOD);
        assertThat(drops.nonZero())
                .isEqualTo(
                        Map.of(Drop.BAD_CHECKSUM, 1L, Drop.UNKNOWN_FLAGS, 1L, Drop.JUNK_BYTE, 2L * (GOOD.length - 1)));
    }

    @Example
    void aFrameInsideAnUnknownMessageIsNotAFrame() {
        byte[] outer = Frames.unknown(1, GOOD);
        feed(Frames.join(new byte[] {9, 9}, outer));
        assertThat(frames).containsExactly(outer);
    }

    @Example
    void framesBehindAFalseStartComeOutWhenTheStreamEnds() {
        feed(Frames.join(Arrays.copyOf(Frames.unknown(1, new byte[200]), 10), GOOD, GOOD));
        assertThat(frames).isEmpty();
        parser.finish(0);
        assertThat(frames).containsExactly(GOOD, GOOD);
    }

    @Property(seed = "2", tries = 2000)
    void afterAnyJunkTheStreamIsBackInStepWithinOneLargestFrame(@ForAll long seed) {
        Random random = new Random(seed);
        ByteArrayOutputStream junk = new ByteArrayOutputStream();
        for (int pieces = random.nextInt(6); pieces >= 0; pieces--) {
            byte[] noise = new byte[random.nextInt(256)];
            random.nextBytes(noise);
            byte[] piece = switch (random.nextInt(5)) {
                case 0 -> noise;
                case 1 -> Frames.unknown(1, noise);
                case 2 -> Frames.rawImu(1, seed);
                case 3 -> new byte[] {(byte) 0xFD, (byte) 255, 1, 0, 0, 1, 1, (byte) seed, (byte) (seed >> 8), 0};
                default -> new byte[] {(byte) 0xFE, (byte) 0xFD, (byte) 0xFE, (byte) 0xFE};
            };
            junk.write(piece, 0, random.nextInt(piece.length + 1));
        }
        FrameFuzzer.reads(junk.toByteArray());
    }

    private void feed(byte[] bytes) {
        parser.feed(0, bytes, 0, bytes.length);
    }
}
