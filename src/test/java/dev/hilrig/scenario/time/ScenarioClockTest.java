package dev.hilrig.scenario.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.ScaledImu;
import dev.hilrig.testing.Frames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioClockTest {
    @Test
    void changesToTheMessageThatTheBridgeUsesWithoutAJump() {
        ScenarioClock clock = new ScenarioClock();
        clock.start();
        ScaledImu slow = new ScaledImu();
        FrameWriter writer = new FrameWriter(1, 1);
        for (long hostUs = 0; hostUs <= 1_250_000; hostUs += 10_000) {
            String inUse = hostUs < 700_000 ? "" : "RAW_IMU";
            if (hostUs % 500_000 == 0) {
                slow.timeBootMs = 4400 + hostUs / 1000;
                clock.frame(hostUs, writer.write(slow), inUse);
            }
            clock.frame(hostUs, Frames.frame(Frames.rawImu(1, hostUs)), inUse);
        }
        assertThat(clock.getAsDouble()).isEqualTo(1.25);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "real time, 4, 4, 4",
        "sped up, 1, 40, 40",
        "paused, 60000, 4, 4",
        "a gap in a log, 9000, 9000, 9000",
        "out of order, 4, -20, 0",
        "a reboot, 3000, -50000, 3000",
        "a jump forwards, 4, 3600000, 4"
    })
    void followsTheVehicleExceptWhereItsClockBreaks(String what, long hostMs, long vehicleMs, long expectedMs) {
        ScenarioClock clock = new ScenarioClock();
        clock.stamp(0, 50_000_000);
        clock.stamp(1_000_000, 60_000_000);
        assertThat(clock.getAsDouble()).isNegative();
        clock.start();
        clock.stamp(1_000_000 + hostMs * 1000, 60_000_000 + vehicleMs * 1000);
        assertThat(clock.getAsDouble()).isEqualTo(expectedMs / 1000.0);
    }
}
