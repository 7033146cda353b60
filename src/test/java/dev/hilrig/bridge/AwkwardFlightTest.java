package dev.hilrig.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.log.LogContent;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.signal.ErrorReference;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.signal.SignalTap;
import dev.hilrig.signal.Signals;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Frames;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The bundled flight, spoilt in the ways that real logs are, and judged on its last 10 s against its truth. */
class AwkwardFlightTest {
    private static final LogContent FLIGHT = LogContent.of(Flights.exampleBytes());
    private static final long WRAP_US = 1L << 32;

    /** Changes a frame in place, and tells whether it arrives. */
    private interface Spoiler {
        boolean keep(double atS, Frame frame);
    }

    private static void assertFollowsTheTruth(Spoiler spoiler) {
        Bridge bridge = Bridge.listening(Flights.navigator());
        SignalRecording signals = new SignalRecording(30);
        bridge.addObserver(new SignalTap(ErrorReference.TRUTH, signals));
        for (int i = 0; i < FLIGHT.frames.size(); i++) {
            Frame frame = Frames.frame(FLIGHT.frames.get(i));
            if (spoiler.keep((FLIGHT.stampsUs.get(i) - FLIGHT.stampsUs.get(0)) / 1e6, frame)) {
                bridge.accept(FLIGHT.stampsUs.get(i), frame);
            }
        }
        assertThat(bridge.vehicle().reboots()).isZero();
        assertThat(signals.statistics(Signals.HORIZONTAL_ERROR).missing()).isZero();
        assertThat(signals.statistics(Signals.HORIZONTAL_ERROR).rms()).isLessThan(1.5);
        assertThat(signals.statistics(Signals.VERTICAL_ERROR).rms()).isLessThan(1.5);
        assertThat(Math.toDegrees(signals.statistics(Signals.TILT_ERROR).rms())).isLessThan(2);
    }

    private static boolean edit(Frame frame, int messageId, Consumer<ByteBuffer> change) {
        if (frame.messageId() == messageId) {
            byte[] payload = Arrays.copyOfRange(
                    frame.bytes(), frame.payloadOffset(), frame.payloadOffset() + frame.payloadLength());
            change.accept(ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN));
            frame.replacePayload(payload, payload.length);
        }
        return true;
    }

    @Test
    void imuStampsThatWrapInFlight() {
        // The flight starts 44 s after boot, so this puts the wrap 28 s into it.
        long shiftMs = WRAP_US / 1000 - 72_000;
        assertFollowsTheTruth((atS, frame) ->
                edit(frame, RawImu.ID, p -> p.putLong(0, (p.getLong(0) + shiftMs * 1000) % WRAP_US))
                        && edit(frame, GpsRawInt.ID, p -> p.putLong(0, p.getLong(0) + shiftMs * 1000))
                        && edit(frame, ScaledPressure.ID, p -> p.putInt(0, p.getInt(0) + (int) shiftMs)));
    }

    @Test
    void fixesStampedInUnixTime() {
        assertFollowsTheTruth((atS, frame) ->
                edit(frame, GpsRawInt.ID, p -> p.putLong(0, p.getLong(0) + 1_760_000_000_000_000L)));
    }

    @Test
    void fixesWithoutStamps() {
        assertFollowsTheTruth((atS, frame) -> edit(frame, GpsRawInt.ID, p -> p.putLong(0, 0)));
    }

    @Test
    void anImuClockThatIsSecondsBehind() {
        assertFollowsTheTruth((atS, frame) -> edit(frame, RawImu.ID, p -> p.putLong(0, p.getLong(0) - 4_400_000)));
    }

    @Test
    void anImuClockThatIsASecondAhead() {
        assertFollowsTheTruth((atS, frame) -> edit(frame, RawImu.ID, p -> p.putLong(0, p.getLong(0) + 1_000_000)));
    }

    @Test
    void aMagnetometerOfZeros() {
        assertFollowsTheTruth((atS, frame) ->
                edit(frame, RawImu.ID, p -> p.putInt(20, 0).putShort(24, (short) 0)));
    }

    @Test
    void aFifthOfTheFramesLost() {
        Random random = new Random(8);
        assertFollowsTheTruth((atS, frame) -> random.nextInt(5) != 0);
    }

    @Test
    void aSilenceOfSecondsInFlight() {
        assertFollowsTheTruth((atS, frame) -> atS < 17 || atS > 22);
    }
}
