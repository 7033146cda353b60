package dev.hilrig.mavlink.inbound;

import static dev.hilrig.mavlink.inbound.VehicleClock.StampKind.ADVANCED;
import static dev.hilrig.mavlink.inbound.VehicleClock.StampKind.REFUSED;
import static dev.hilrig.mavlink.inbound.VehicleClock.StampKind.REPEATED;
import static dev.hilrig.mavlink.inbound.VehicleClock.StampKind.RESTARTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.inbound.VehicleClock.StampKind;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class VehicleClockTest {
    private final VehicleClock clock = new VehicleClock();
    private long hostUs;

    private List<StampKind> feed(long... stampsUs) {
        return LongStream.of(stampsUs)
                .mapToObj(stampUs -> clock.advance(hostUs += 5000, stampUs))
                .toList();
    }

    @Test
    void unwrapsAt32BitsAgainAndAgain() {
        for (long timeUs = 4_000_000_000L; timeUs < 13_000_000_000L; timeUs += 500_000) {
            assertThat(clock.advance(timeUs, timeUs & 0xFFFF_FFFFL)).isEqualTo(ADVANCED);
            assertThat(clock.newestUs()).isEqualTo(timeUs);
        }
    }

    @Test
    void aStampFromBeforeTheWrapThatComesLateIsNoReboot() {
        long wrapUs = 1L << 32;
        assertThat(feed(wrapUs - 7000, 3000, wrapUs - 2000, 8000))
                .containsExactly(ADVANCED, ADVANCED, REFUSED, ADVANCED);
        assertThat(clock.newestUs()).isEqualTo(wrapUs + 8000);
    }

    @Test
    void oneStrayStampEitherWayCostsOnlyItself() {
        assertThat(feed(60_000_000, 7, 60_005_000, 1L << 50, 60_010_000, -1, 60_015_000))
                .containsExactly(ADVANCED, REFUSED, ADVANCED, REFUSED, ADVANCED, REFUSED, ADVANCED);
    }

    @Test
    void aStampUnderASecondAheadCostsOnlyItself() {
        assertThat(feed(60_000_000, 60_005_000, 60_910_000, 60_015_000))
                .containsExactly(ADVANCED, ADVANCED, REFUSED, ADVANCED);
    }

    @Test
    void aLastingStepBackOfUnderASecondIsARestart() {
        feed(60_000_000, 60_005_000);
        List<StampKind> steps =
                feed(LongStream.range(0, 60).map(i -> 59_210_000 + 5000 * i).toArray());
        assertThat(steps).containsOnlyOnce(RESTARTED).endsWith(ADVANCED);
    }

    @Test
    void aFallingRateIsFollowedWithoutHelpFromTheHostsClock() {
        feed(60_000_000, 60_005_000);
        List<StampKind> steps =
                feed(LongStream.range(1, 60).map(i -> 60_005_000 + 500_000 * i).toArray());
        assertThat(steps.subList(40, 59)).containsOnly(ADVANCED);
    }

    @Test
    void repeatedAndReorderedStampsAreRefused() {
        assertThat(feed(60_000_000, 60_000_000, 60_010_000, 60_005_000, 60_015_000))
                .containsExactly(ADVANCED, REPEATED, ADVANCED, REFUSED, ADVANCED);
    }

    @Test
    void twoStampsOnAnEarlierClockAreAReboot() {
        assertThat(feed(60_000_000, 2_000_000, 2_005_000, 2_010_000))
                .containsExactly(ADVANCED, REFUSED, RESTARTED, ADVANCED);
        assertThat(clock.newestUs()).isEqualTo(2_010_000);
    }

    @Test
    void aGapThatTheHostSawTooIsBelievedAtOnce() {
        feed(60_000_000);
        assertThat(clock.advance(hostUs + 20_000_000, 80_000_000)).isEqualTo(ADVANCED);
    }

    @Test
    void anHourBetweenTwoFlightsOfOneLogIsNoReboot() {
        assertThat(feed(60_000_000, 3_660_000_000L, 3_660_005_000L)).containsExactly(ADVANCED, REFUSED, ADVANCED);
        assertThat(clock.newestUs()).isEqualTo(3_660_005_000L);
    }

    @Test
    void aJumpToUnixTimeStartsTheClockAgain() {
        assertThat(feed(60_000_000, 1_700_000_000_000_000L, 1_700_000_000_005_000L))
                .containsExactly(ADVANCED, REFUSED, RESTARTED);
    }

    @Test
    void betweenSamplesItRunsWithTheHostButNeverBack() {
        clock.advance(1_000_000, 60_000_000);
        assertThat(clock.nowUs(1_003_000)).isEqualTo(60_003_000);
        assertThat(clock.nowUs(5)).isEqualTo(60_000_000);
    }

    @Property(seed = "1", tries = 300)
    void timeOnlyAdvancesUnlessARestartIsTold(@ForAll List<Long> stampsUs) {
        for (long stampUs : stampsUs) {
            long beforeUs = clock.newestUs();
            StampKind step = clock.advance(hostUs += 5000, stampUs);
            if (step == ADVANCED) {
                assertThat(clock.newestUs()).isGreaterThan(beforeUs);
            } else if (step != RESTARTED) {
                assertThat(clock.newestUs()).isEqualTo(beforeUs);
            }
        }
    }
}
