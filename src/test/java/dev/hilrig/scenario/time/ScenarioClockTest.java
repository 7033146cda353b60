package dev.hilrig.scenario.time;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioClockTest {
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
