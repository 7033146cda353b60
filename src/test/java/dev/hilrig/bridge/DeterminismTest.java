package dev.hilrig.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.management.ThreadMXBean;
import dev.hilrig.bridge.live.LiveBridge;
import dev.hilrig.bridge.live.LiveSettings;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.log.Log;
import dev.hilrig.log.LogContent;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.inbound.StatusTexts;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Frames;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeterminismTest {
    private static final LogContent FLIGHT = LogContent.of(Flights.exampleBytes());

    /** Double.toString tells any two doubles apart, so equal lines mean equal bits. */
    private static final class Estimates implements BridgeObserver {
        final List<String> lines = new ArrayList<>();

        @Override
        public void estimate(long hostUs, Estimate e) {
            lines.add(List.of(
                            e.timeUs,
                            e.attitude,
                            e.position.latRad,
                            e.position.lonRad,
                            e.position.altM,
                            e.velocityMS,
                            e.positionCovariance.xx,
                            e.attitudeCovariance.zz,
                            e.gyroBiasRadS.x,
                            e.resetCount)
                    .toString());
        }
    }

    @Test
    void aRecordingReplaysToTheLiveEstimatesBitForBit(@TempDir Path folder) throws IOException {
        Path recording = folder.resolve("live.tlog");
        Estimates live = new Estimates();
        LiveSettings settings =
                LiveSettings.on(LinkAddress.parse("tcpin:127.0.0.1:0")).withRecording(recording);
        try (LiveBridge bridge = LiveBridge.start(settings, (outbound, drops) -> {
                    Bridge core = new Bridge(BridgeSettings.DEFAULT, Flights.navigator(), outbound, drops);
                    core.addObserver(live);
                    return core;
                });
                Socket vehicle = new Socket(
                        InetAddress.getLoopbackAddress(), bridge.link().localPort())) {
            vehicle.getOutputStream().write(Frames.join(FLIGHT.frames.toArray(byte[][]::new)));
            await().atMost(Duration.ofMinutes(1)).until(() -> bridge.status().framesIn() == FLIGHT.frames.size());
        }
        Estimates replayed = new Estimates();
        Bridge bridge = Bridge.listening(Flights.navigator());
        bridge.addObserver(replayed);
        try (Log log = Log.open(recording)) {
            log.play(bridge);
        }
        assertThat(live.lines).hasSizeGreaterThan(7000);
        assertThat(replayed.lines).isEqualTo(live.lines);
    }

    @Test
    void theEstimateOwesNothingToTheTruthTheAutopilotsEstimateOrTimers() {
        Set<Integer> sensorMessages = Set.of(0, 2, 24, 26, 27, 29, 49, 105);
        Estimates whole = new Estimates();
        Estimates stripped = new Estimates();
        Bridge sending =
                new Bridge(BridgeSettings.DEFAULT.withTruthRequested(true), Flights.navigator(), (hostUs, frame) -> {});
        Bridge listening = Bridge.listening(Flights.navigator());
        sending.addObserver(whole);
        listening.addObserver(stripped);
        for (int i = 0; i < FLIGHT.frames.size(); i++) {
            Frame frame = Frames.frame(FLIGHT.frames.get(i));
            sending.accept(FLIGHT.stampsUs.get(i), frame);
            sending.tick(FLIGHT.stampsUs.get(i) + 777);
            if (sensorMessages.contains(frame.messageId())) {
                listening.accept(FLIGHT.stampsUs.get(i), frame);
            }
        }
        assertThat(stripped.lines).hasSizeGreaterThan(7000).isEqualTo(whole.lines);
    }

    @Test
    void inSteadyFlightTheCoreAllocatesNothing() {
        Frame[] frames = FLIGHT.frames.stream().map(Frames::frame).toArray(Frame[]::new);
        long[] stampsUs = FLIGHT.stampsUs.stream().mapToLong(Long::longValue).toArray();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long leastBytes = Long.MAX_VALUE;
        // The JVM itself allocates now and then as it loads and compiles, so the best of a few flights counts.
        for (int flight = 0; flight < 4 && leastBytes > 0; flight++) {
            Bridge bridge = new Bridge(BridgeSettings.DEFAULT, Flights.navigator(), (hostUs, frame) -> {});
            long before = 0;
            for (int i = 0; i < frames.length; i++) {
                if (i == frames.length * 2 / 3) {
                    before = threads.getCurrentThreadAllocatedBytes();
                }
                if (frames[i].messageId() != StatusTexts.ID) {
                    bridge.accept(stampsUs[i], frames[i]);
                    bridge.tick(stampsUs[i]);
                }
            }
            leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
            assertThat(bridge.estimate().positionValid).isTrue();
        }
        assertThat(leastBytes).isZero();
    }
}
