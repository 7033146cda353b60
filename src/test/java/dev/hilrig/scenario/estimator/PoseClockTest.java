package dev.hilrig.scenario.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PoseClockTest {
    private static final long S = 1_000_000;

    private final PoseClock clock = new PoseClock();

    @BeforeEach
    void theVehicleHasBeenUpForAMinute() {
        clock.imu(60 * S);
    }

    @Test
    void aProgramThatFallsBehindKeepsItsStamps() {
        assertThat(clock.timeOf(61 * S, 61 * S)).isEqualTo(61 * S);
        assertThat(clock.timeOf(62 * S, 90 * S)).isEqualTo(62 * S);
        assertThat(clock.longestAgeS()).isEqualTo(28);
    }

    @Test
    void aBacklogAtTheStartIsNoOtherClock() {
        assertThat(clock.timeOf(61 * S, 65 * S)).isEqualTo(61 * S);
    }

    @Test
    void aClockThatStartedWithTheProgramStaysItsOwn() {
        assertThat(clock.timeOf(S, 61 * S)).isEqualTo(61 * S);
        assertThat(clock.timeOf(70 * S, 130 * S)).isEqualTo(130 * S);
        assertThat(clock.isVehicles()).isFalse();
    }

    @Test
    void aStrayStampInTheFutureHidesNoLaterPose() {
        clock.timeOf(61 * S, 61 * S);
        assertThat(clock.timeOf(999 * S, 62 * S)).isNegative();
        assertThat(clock.timeOf(63 * S, 63 * S)).isEqualTo(63 * S);
    }
}
