package dev.hilrig.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class StallMonitorTest {
    private long nowNs;
    private final StallMonitor watch = new StallMonitor(() -> nowNs);

    private void wakeOnTime(int milliseconds) {
        for (int i = 0; i < milliseconds; i++) {
            nowNs += 1_000_000;
            watch.woke();
        }
    }

    @Test
    void aStallIsSeenBeforeTheWatcherWakesAndForgottenAfterAboutASecond() {
        wakeOnTime(500);
        assertThat(watch.longestS()).isZero();
        nowNs += 200_000_000;
        assertThat(watch.longestS()).isCloseTo(0.2, within(0.002));
        wakeOnTime(1100);
        assertThat(watch.longestS()).isCloseTo(0.2, within(0.002));
        assertThat(watch.share()).isCloseTo(0.2, within(0.002));
        wakeOnTime(300);
        assertThat(watch.longestS()).isZero();
    }
}
