package dev.hilrig.scenario.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.time.Timeline;
import dev.hilrig.testing.Frames;
import io.dronefleet.mavlink.common.RawImu;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A frame is sent every 5 ms for 30 s, stamped with its sending time; each fault starts at 10 s. */
class LinkFaultTest {
    private static final int SENT = 6000;
    private static final int SENT_IN_FAULT = 2000;
    private static final long PERIOD_US = 5000;

    private record Arrival(long hostUs, long stampUs, int bytes) {
        long delayUs() {
            return hostUs - stampUs;
        }
    }

    private final Bridge bridge = Bridge.listening(new Navigator(Filters.create(Filters.DEFAULT), Tuning.defaults()));
    private final List<Arrival> arrivals = new ArrayList<>();
    private double nowS;
    private long touched;

    private void onLink(String fault) {
        inject("link: inbound, for: 10 s, " + fault);
    }

    private void inject(String fault) {
        ScenarioSpec spec = Written.scenario(
                "source: { sim: quadrotor }",
                "steps: [wait: 30 s]",
                "faults: [{ at: 10 s, " + fault + " }]",
                Written.ANY_EXPECTATION);
        FaultInjector faults =
                new FaultInjector(spec.faults(), new Timeline(spec.steps(), spec.faults()), () -> nowS, 1);
        faults.install(bridge.hooks(), bridge.drops());
        bridge.addObserver(new BridgeObserver() {
            @Override
            public void frameIn(long hostUs, Frame frame) {
                assertThat(Frames.parse(Frames.bytes(frame))).hasSize(1);
                long stampUs =
                        TypedMessages.decode(frame, RawImu.class).timeUsec().longValue();
                arrivals.add(new Arrival(hostUs, stampUs, frame.length()));
            }
        });
        for (long timeUs = 1000; timeUs <= SENT * PERIOD_US; timeUs += 1000) {
            nowS = timeUs / 1e6;
            faults.tick(timeUs);
            if (timeUs % PERIOD_US == 0) {
                bridge.accept(timeUs, Frames.frame(Frames.rawImu(1, timeUs)));
            }
        }
        touched = faults.finish().get(0).touched();
    }

    private List<Long> stamps() {
        return arrivals.stream().map(Arrival::stampUs).toList();
    }

    @Test
    void aCutLosesExactlyItsWindow() {
        onLink("fault: cut");
        assertThat(stamps()).hasSize(SENT - SENT_IN_FAULT).noneMatch(us -> us >= 10e6 && us < 20e6);
        assertThat(touched).isEqualTo(SENT_IN_FAULT);
    }

    @Test
    void lossTakesItsShare() {
        onLink("fault: loss, rate: 20 %");
        assertThat(touched).isEqualTo(SENT - arrivals.size()).isCloseTo(400, within(60L));
    }

    @Test
    void burstsTakeTheSameShareInLongRuns() {
        onLink("fault: bursts, rate: 20 %, length: 50 ms");
        List<Long> stamps = stamps();
        long holes = IntStream.range(1, stamps.size())
                .filter(i -> stamps.get(i) - stamps.get(i - 1) > PERIOD_US)
                .count();
        assertThat(touched).isCloseTo(400, within(200L));
        assertThat((double) touched / holes).isCloseTo(10, within(4.0));
    }

    @Test
    void aDelayLosesNothingAndKeepsTheOrder() {
        onLink("fault: delay, by: 70 ms");
        assertThat(stamps()).hasSize(SENT).isSorted();
        assertThat(arrivals.subList(1999, 3999)).allMatch(arrival -> arrival.delayUs() == 70_000);
        assertThat(arrivals.get(4100).delayUs()).isZero();
    }

    @Test
    void jitterKeepsTheOrder() {
        onLink("fault: jitter, by: 30 ms");
        assertThat(stamps()).hasSize(SENT).isSorted();
        assertThat(arrivals.stream().mapToLong(Arrival::delayUs).max().orElseThrow())
                .isBetween(25_000L, 30_000L);
    }

    @Test
    void reorderingLosesNothing() {
        onLink("fault: reordering, rate: 10 %");
        List<Long> stamps = stamps();
        assertThat(stamps).hasSize(SENT).doesNotHaveDuplicates();
        assertThat(IntStream.range(1, SENT)
                        .filter(i -> stamps.get(i) < stamps.get(i - 1))
                        .count())
                .isBetween(150L, touched);
    }

    @Test
    void duplicationAddsWhatItTouches() {
        onLink("fault: duplication, rate: 10 %");
        assertThat(touched).isEqualTo(arrivals.size() - SENT).isCloseTo(200, within(50L));
    }

    @Test
    void corruptFramesAreCaughtByTheRealParser() {
        onLink("fault: corruption, rate: 10 %");
        assertThat(touched).isEqualTo(SENT - arrivals.size()).isCloseTo(200, within(50L));
        assertThat(bridge.drops().get(Drop.BAD_CHECKSUM)).isGreaterThan(touched / 2);
    }

    @Test
    void aBandwidthCapPassesThatManyBytes() {
        onLink("fault: bandwidth, limit: 9600 baud");
        int bytes = arrivals.stream()
                .filter(arrival -> arrival.hostUs() >= 11e6 && arrival.hostUs() < 19e6)
                .mapToInt(Arrival::bytes)
                .sum();
        assertThat(bytes / 8.0).isCloseTo(960, within(10.0));
    }

    @Test
    void aClockJumpMovesEveryLaterStamp() {
        inject("vehicle: autopilot, fault: clock_jump, by: 2 h");
        assertThat(arrivals).allMatch(each -> each.delayUs() == (each.hostUs() < 10e6 ? 0 : -7_200_000_000L));
    }

    @Test
    void aRebootIsSilenceAndThenAYoungClock() {
        inject("vehicle: autopilot, fault: reboot");
        assertThat(arrivals.get(1999))
                .extracting(Arrival::hostUs, Arrival::stampUs)
                .containsExactly(12_000_000L, 1_000_000L);
        assertThat(stamps().get(stamps().size() - 1)).isEqualTo(19_000_000L);
    }
}
