package dev.hilrig.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.SimState;
import dev.hilrig.sensor.Reference;
import dev.hilrig.testing.Flights;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A vehicle sends a frame every 10 ms. Its truth has no stamp, but an altitude that is the time. */
class LateCopiesTest implements BridgeObserver {
    private static final long PERIOD_US = 10_000;
    private static final long SECOND_US = 1_000_000;

    private record Arrival(long hostUs, Frame frame) {}

    private final Bridge bridge = Bridge.listening(Flights.navigator());
    private final List<Arrival> arrivals = new ArrayList<>();
    private int lastSequence = -1;
    private int sequenceBreaks;
    private int misplacedTruths;
    private int truths;

    private static List<Arrival> flight(int seconds, long bootUs) {
        FrameWriter writer = new FrameWriter(1, 1);
        Heartbeat heartbeat = new Heartbeat();
        heartbeat.type = 2;
        heartbeat.autopilot = 3;
        RawImu imu = new RawImu();
        imu.accelMg.z = -1000;
        SimState truth = new SimState();
        truth.latDegE7 = 473_977_420;
        List<Arrival> frames = new ArrayList<>();
        for (int i = 0; i < seconds * 100; i++) {
            imu.timeUs = bootUs + i * PERIOD_US;
            truth.altM = imu.timeUs / 1e6;
            truth.attitude.setEuler(0, 0, i * 1e-4);
            frames.add(new Arrival(
                    i * PERIOD_US,
                    writer.write(i % 100 == 0 ? heartbeat : i % 5 == 4 ? truth : imu)
                            .copy()));
        }
        return frames;
    }

    private static List<Arrival> numberedAnew(Stream<Arrival> frames) {
        FrameWriter writer = new FrameWriter(1, 1);
        return frames.map(sent -> {
                    int id = sent.frame().messageId();
                    Message message =
                            id == RawImu.ID ? new RawImu() : id == SimState.ID ? new SimState() : new Heartbeat();
                    message.decode(sent.frame());
                    return new Arrival(sent.hostUs(), writer.write(message).copy());
                })
                .toList();
    }

    private void link(List<Arrival> frames, long delayUs, Predicate<Long> delivers) {
        frames.stream()
                .filter(sent -> delivers.test(sent.hostUs()))
                .forEach(sent -> arrivals.add(new Arrival(sent.hostUs() + delayUs, sent.frame())));
    }

    private void play() {
        bridge.addObserver(this);
        arrivals.sort(Comparator.comparingLong(Arrival::hostUs));
        arrivals.forEach(arrival -> bridge.accept(arrival.hostUs(), arrival.frame()));
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        sequenceBreaks += lastSequence >= 0 && frame.sequence() != (lastSequence + 1) % 256 ? 1 : 0;
        lastSequence = frame.sequence();
    }

    @Override
    public void reference(long hostUs, Reference reference) {
        truths++;
        misplacedTruths += Math.abs(reference.position.altM - reference.timeUs / 1e6) > 0.1 ? 1 : 0;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 35, 700, 2555, 2565, 3005, 25_595, 25_605, 200_005})
    void aSecondLinkOfAnyLatenessAddsNothing(long delayMs) {
        List<Arrival> frames = flight(240, SECOND_US);
        link(frames, 0, sentUs -> true);
        link(frames, 1000 * delayMs, sentUs -> sentUs > 0);
        play();
        assertThat(bridge.vehicle().reboots()).isZero();
        assertThat(sequenceBreaks).isZero();
        assertThat(misplacedTruths).isZero();
        assertThat(truths).isEqualTo(240 * 20);
    }

    @Test
    void aBacklogThatBeginsWithTheTruthAndFitsTheSequenceAddsNothing() {
        List<Arrival> frames = flight(60, SECOND_US);
        link(frames, 0, sentUs -> true);
        frames.subList(104, 2000).forEach(old -> arrivals.add(new Arrival((104 + 2560) * PERIOD_US - 1, old.frame())));
        play();
        assertThat(bridge.drops().get(Drop.COPY)).isEqualTo(2000 - 104);
        assertThat(bridge.vehicle().reboots() + sequenceBreaks + misplacedTruths)
                .isZero();
    }

    @Test
    void framesThatTheFirstLinkLostOrThatPredateItAreNoNewsEither() {
        List<Arrival> frames = flight(100, SECOND_US);
        Random random = new Random(1);
        link(frames, 0, sentUs -> sentUs == 10 * SECOND_US || (sentUs > 10 * SECOND_US && random.nextInt(5) > 0));
        link(frames, 7_005_000, sentUs -> sentUs > 3_200_000);
        play();
        assertThat(bridge.vehicle().reboots()).isZero();
        assertThat(misplacedTruths).isZero();
    }

    @Test
    void aSecondPortThatNumbersItsOwnFramesMisplacesNoTruth() {
        List<Arrival> frames = flight(120, SECOND_US);
        link(frames, 0, sentUs -> true);
        link(numberedAnew(frames.stream().filter(sent -> sent.hostUs() % 30_000 == 0)), 3_005_000, sentUs -> true);
        play();
        assertThat(bridge.vehicle().reboots() + misplacedTruths).isZero();
        assertThat(truths).isGreaterThan(118 * 20);
    }

    @Test
    void copiesThatARouterNumbersAnewAreNoReboot() {
        List<Arrival> frames = flight(30, SECOND_US);
        link(frames, 0, sentUs -> true);
        link(frames, 3_005_000, sentUs -> sentUs > 10 * SECOND_US && sentUs < 12 * SECOND_US);
        List<Arrival> merged = numberedAnew(arrivals.stream().sorted(Comparator.comparingLong(Arrival::hostUs)));
        arrivals.clear();
        arrivals.addAll(merged);
        play();
        assertThat(bridge.vehicle().reboots() + misplacedTruths).isZero();
    }

    @Test
    void aSensorThatRepeatsItsLastBootIsHeardAfterAReboot() {
        StillVehicle rig = new StillVehicle(StillVehicle.PX4, BridgeSettings.DEFAULT);
        RawImu imu = new RawImu();
        for (int boot = 0; boot < 2; boot++) {
            FrameWriter writer = new FrameWriter(7, 1);
            rig.hostUs += 3 * SECOND_US;
            rig.bridge.accept(rig.hostUs, writer.write(rig.heartbeat));
            for (int i = 0; i < 2000; i++) {
                imu.timeUs = SECOND_US + i * PERIOD_US;
                imu.accelMg.set(boot, 0, -1000);
                rig.gps.timeUs = imu.timeUs;
                rig.hostUs += PERIOD_US;
                rig.bridge.accept(rig.hostUs, writer.write(i % 20 == 19 ? rig.gps : imu));
            }
        }
        assertThat(rig.bridge.vehicle().reboots()).isOne();
        assertThat(rig.bridge.drops().get(Drop.COPY)).isZero();
    }

    @Test
    void theLateLinkCarriesOnWhenTheFirstDies() {
        List<Arrival> frames = flight(60, SECOND_US);
        link(frames, 0, sentUs -> sentUs < 30 * SECOND_US);
        link(frames, 3_005_000, sentUs -> true);
        play();
        assertThat(bridge.vehicle().reboots() + sequenceBreaks).isZero();
        assertThat(bridge.vehicle().imuTimeUs()).isGreaterThan(60_900_000);
    }

    @Test
    void aRebootIsSeenOnceThoughTheLateLinkStillBringsTheOldClock() {
        for (long delayUs : new long[] {0, 10_005_000}) {
            link(flight(60, 50 * SECOND_US), delayUs, sentUs -> true);
            link(flight(30, 2 * SECOND_US), 63 * SECOND_US + delayUs, sentUs -> true);
        }
        play();
        assertThat(bridge.vehicle().reboots()).isOne();
        assertThat(bridge.vehicle().imuTimeUs()).isBetween(31_900_000L, 32_000_000L);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void aSimulatorThatStartsAgainBitForBitHasRebooted(int pauseS) {
        List<Arrival> frames = flight(30, SECOND_US);
        link(frames, 0, sentUs -> true);
        link(frames, (30 + pauseS) * SECOND_US, sentUs -> true);
        play();
        assertThat(bridge.vehicle().reboots()).isOne();
        assertThat(truths).isGreaterThan(58 * 20);
    }

    @Test
    void aVehicleThatNeverChangesSendsNoCopies() {
        assertThat(new StillVehicle(StillVehicle.PX4, BridgeSettings.DEFAULT)
                        .run(300)
                        .bridge
                        .drops()
                        .get(Drop.COPY))
                .isZero();
    }
}
