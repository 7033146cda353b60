package dev.hilrig.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Frames;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class CaptureTest {
    @Test
    void theVehiclesStampsStandInForTheHosts() {
        LogContent stamped = LogContent.of(Flights.exampleBytes());
        LogContent capture = LogContent.of(Frames.join(stamped.frames.toArray(byte[][]::new)));

        assertThat(capture.frames).hasSameSizeAs(stamped.frames);
        assertThat(capture.stampsUs).isSorted();
        long offsetUs = stamped.stampsUs.get(1000) - capture.stampsUs.get(1000);
        for (int i = 1000; i < capture.frames.size(); i++) {
            assertThat(capture.stampsUs.get(i) + offsetUs).isCloseTo(stamped.stampsUs.get(i), within(20_000L));
        }
    }

    @Test
    void timeRunsOnThroughAGapButNotForARebootALateCopyOrAnotherVehiclesClock() {
        LogContent log = LogContent.of(Frames.join(
                Frames.rawImu(1, 50_000_000),
                Frames.rawImu(2, 900_000_000),
                Frames.rawImu(1, 80_000_000),
                Frames.rawImu(1, 77_000_000),
                Frames.rawImu(1, 81_000_000),
                Frames.rawImu(2, 931_000_000),
                Frames.rawImu(1, 2_000_000),
                Frames.rawImu(1, 3_000_000)));
        assertThat(log.stampsUs).map(us -> us / 1e6).containsExactly(0.0, 0.0, 30.0, 30.0, 31.0, 31.0, 31.0, 32.0);
    }

    @Test
    void bootTextAndCutFramesAreSkippedAndAnUnknownMessageStaysWhole() {
        byte[] carrier = Frames.unknown(1, Frames.rawImu(1, 5));
        byte[] junk = Frames.join(MadeLogs.pack("Init ArduCopter\r\n"), Arrays.copyOf(Frames.heartbeat(1), 12));

        LogContent log = LogContent.of(Frames.join(junk, carrier, MadeLogs.capture(), junk));

        assertThat(log.frames).hasSize(2 + MadeLogs.IMU_SAMPLES).startsWith(carrier);
        assertThat(log.skippedBytes).isEqualTo(2L * junk.length);
    }
}
