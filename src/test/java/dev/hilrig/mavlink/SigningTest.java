package dev.hilrig.mavlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.config.InputException;
import dev.hilrig.testing.Frames;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.time.Instant;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class SigningTest {
    /** The SHA-256 of "abc", from FIPS 180. */
    private static final String HEX = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private static final byte[] SECRET = HexFormat.of().parseHex(HEX);
    private static final long NOW_US = Instant.parse("2015-01-02T00:00:00Z").toEpochMilli() * 1000;
    private static final long NOW_TICKS = 86_400 * 100_000L;
    private static final byte[] PAYLOAD = {0, 0, 0, 0, 2, 3, 0, 0, 3};

    private final Signing signing = new Signing(SigningKey.ofText("key", HEX));

    @Test
    void signsAsTheLibraryDoesWithAStampThatAlwaysRises() {
        Frame heartbeat = Frames.frame(Frames.heartbeat(1));
        assertThat(Frames.bytes(signing.sign(NOW_US, heartbeat))).isEqualTo(theirs(1, 0, NOW_TICKS));
        assertThat(Frames.bytes(signing.sign(NOW_US, heartbeat))).isEqualTo(theirs(1, 0, NOW_TICKS + 1));
    }

    @Test
    void aPassphraseMeansItsSha256() {
        Signing byPassphrase = new Signing(SigningKey.ofText("key", " abc\n"));
        assertThat(byPassphrase.check(NOW_US, Frames.frame(theirs(1, 0, NOW_TICKS))))
                .isNull();
    }

    @Test
    void anyChangedBitIsRefusedAndDoesNotSpoilTheStream() {
        byte[] genuine = theirs(1, 0, NOW_TICKS);
        for (int bit = 0; bit < 8 * genuine.length; bit++) {
            byte[] changed = genuine.clone();
            changed[bit / 8] ^= (byte) (1 << bit % 8);
            assertThat(check(changed)).isIn(Drop.BAD_SIGNATURE, Drop.UNSIGNED);
        }
        assertThat(check(genuine)).isNull();
    }

    @Test
    void eachStreamMustMoveOnAndANewOneMayBeAMinuteOld() {
        assertThat(check(theirs(1, 0, NOW_TICKS))).isNull();
        assertThat(check(theirs(1, 0, NOW_TICKS))).isEqualTo(Drop.REPLAYED);
        assertThat(check(theirs(1, 0, NOW_TICKS - 1))).isEqualTo(Drop.REPLAYED);
        assertThat(check(theirs(1, 1, NOW_TICKS - 6_000_000))).isNull();
        assertThat(check(theirs(2, 0, NOW_TICKS - 6_000_001))).isEqualTo(Drop.REPLAYED);
    }

    @Test
    void ourStampOvertakesAPeerWhoseClockIsAhead() {
        check(theirs(2, 0, 2 * NOW_TICKS));
        assertThat(Frames.bytes(signing.sign(NOW_US, Frames.frame(Frames.heartbeat(1)))))
                .isEqualTo(theirs(1, 0, 2 * NOW_TICKS + 1));
    }

    @Test
    void streamsPastTheLimitAreRefusedAndTheKnownOnesGoOn() {
        for (int linkId = 0; linkId < Signing.MAX_STREAMS; linkId++) {
            assertThat(check(theirs(1, linkId, NOW_TICKS))).isNull();
        }
        assertThat(check(theirs(2, 0, NOW_TICKS))).isEqualTo(Drop.TOO_MANY_SIGNERS);
        assertThat(check(theirs(1, 0, NOW_TICKS + 1))).isNull();
    }

    @Test
    void aCorruptedFrameStaysCorrupted() {
        byte[] corrupted = Frames.heartbeat(1);
        corrupted[11] ^= 1;
        assertThat(Frames.parse(Frames.bytes(signing.sign(NOW_US, Frames.frame(corrupted)))))
                .isEmpty();
    }

    @Test
    void aBadKeyIsRefusedWithoutBeingShown() {
        assertThatThrownBy(() -> SigningKey.ofText("key.txt", "\n")).hasMessageEndingWith("is empty");
        assertThatThrownBy(() -> SigningKey.ofText("key.txt", "secret\nsecret"))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("key.txt: ")
                .hasMessageNotContaining("secret");
    }

    private Drop check(byte[] frame) {
        return signing.check(NOW_US, Frames.frame(frame));
    }

    private static byte[] theirs(int systemId, int linkId, long ticks) {
        return MavlinkPacket.createSignedMavlink2Packet(0, systemId, 1, 0, 50, PAYLOAD, linkId, ticks, SECRET)
                .getRawBytes();
    }
}
