package dev.hilrig.bridge.live;

import static dev.hilrig.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.log.Log;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.Signing;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.testing.Frames;
import dev.hilrig.testing.UdpPeer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveBridgeTest {
    private static final LiveSettings UDP = LiveSettings.on(LinkAddress.parse("udpin:0"));

    private final UdpPeer vehicle = new UdpPeer();
    private final UdpPeer station = new UdpPeer();
    private final List<String> liveEstimates = new ArrayList<>();
    private LiveBridge live;
    private int framesSent;

    @AfterEach
    void close() {
        live.close();
        vehicle.close();
        station.close();
    }

    @Test
    void aSignedFlightsRecordingReplaysBitForBit(@TempDir Path folder) throws IOException {
        SigningKey key = SigningKey.ofText("test", "open sesame");
        Signing signing = new Signing(key);
        Path file = folder.resolve("flight.tlog");
        start(UDP.withKey(key).withRecording(file), BridgeSettings.DEFAULT);
        station.send(port(), Frames.heartbeat(1));
        fly(8, (timeUs, frame) -> send(Frames.bytes(signing.sign(live.loop().nowUs(), frame))));
        assertThat(signing.check(live.loop().nowUs(), Frames.frame(vehicle.receive(Odometry.ID))))
                .isNull();
        live.close();
        assertThat(live.bridge().drops().get(Drop.UNSIGNED)).isEqualTo(1);

        List<String> replayed = new ArrayList<>();
        Bridge again = Bridge.listening(navigator());
        again.addObserver(into(replayed));
        try (Log log = Log.open(file)) {
            log.play(again);
        }
        assertThat(live.bridge().estimate().positionValid).isTrue();
        assertThat(replayed).hasSizeGreaterThan(400).isEqualTo(liveEstimates);
    }

    @Test
    void forwardingSharesEveryFrameBothWaysButNoEcho() throws IOException {
        start(sharedWithStation(), BridgeSettings.DEFAULT);
        station.receive(Heartbeat.ID);
        byte[] fromVehicle = Frames.unknown(1, new byte[] {1, 2, 3});
        byte[] fromStation = Frames.unknown(255, new byte[] {4, 5, 6});
        send(Frames.heartbeat(1));
        send(fromVehicle);
        assertThat(station.receive(Frames.UNKNOWN_ID)).isEqualTo(fromVehicle);

        station.reply(fromVehicle);
        station.reply(fromStation);
        assertThat(vehicle.receive(Frames.UNKNOWN_ID)).isEqualTo(fromStation);
        assertThat(live.bridge().drops().get(Drop.NOT_FORWARDED)).isEqualTo(1);

        send(vehicle.receive(Heartbeat.ID));
        eventually(() -> live.bridge().drops().get(Drop.NOT_FORWARDED) == 2);
    }

    @Test
    void aGroundStationReachesTheVehiclesThatAreNotFollowed() throws IOException {
        start(sharedWithStation(), BridgeSettings.DEFAULT);
        station.receive(Heartbeat.ID);
        byte[] fromStation = Frames.unknown(255, new byte[] {4, 5, 6});
        try (UdpPeer second = new UdpPeer()) {
            send(Frames.heartbeat(1));
            second.send(port(), Frames.heartbeat(2));
            eventually(() -> live.status().framesIn() == 2);

            station.reply(fromStation);

            assertThat(vehicle.receive(Frames.UNKNOWN_ID)).isEqualTo(fromStation);
            assertThat(second.receive())
                    .as("and nothing of the bridge's before it")
                    .isEqualTo(fromStation);
        }
    }

    @Test
    void listeningSendsNothingNotEvenAGroundStationsFrames() throws IOException {
        start(sharedWithStation(), BridgeSettings.DEFAULT.withListenOnly(true));
        fly(4, (timeUs, frame) -> send(Frames.bytes(frame)));
        station.receive();
        station.reply(Frames.heartbeat(255));
        eventually(() -> live.bridge().drops().get(Drop.NOT_FORWARDED) == 1);
        assertThat(live.status().attitude()).isNotNull();
        assertThat(live.link().bytesOut()).isZero();
    }

    @Test
    void anImpostorRightBehindTheFirstHeartbeatIsDropped() throws IOException {
        start(UDP, BridgeSettings.DEFAULT);
        send(Frames.heartbeat(1));
        station.send(port(), Frames.rawImu(1, 1000));
        eventually(() -> live.bridge().drops().get(Drop.FOREIGN_ADDRESS) == 1);
        assertThat(live.status().framesIn()).isEqualTo(1);
    }

    @Test
    void aVehicleThatSignsWhileWeDoNotIsPointedOut() {
        List<String> notices = new CopyOnWriteArrayList<>();
        start(UDP.withNotices(notices::add), BridgeSettings.DEFAULT);
        send(Frames.bytes(new Signing(SigningKey.ofText("test", "theirs")).sign(0, Frames.frame(Frames.heartbeat(1)))));
        eventually(() -> !notices.isEmpty());
        assertThat(notices).singleElement().asString().endsWith("give --signing-key");
    }

    @Test
    void bytesThatAreNotFramesAreNamedAsTheTrouble() {
        start(UDP, BridgeSettings.DEFAULT);
        send(new byte[1000]);
        eventually(() -> live.status().waitingFor().equals("MAVLink: bytes arrive, but no frames"));
    }

    private LiveSettings sharedWithStation() {
        LinkAddress forward = LinkAddress.parseForward("udp:127.0.0.1:" + station.port());
        return new LiveSettings(UDP.address(), List.of(forward), null, null, text -> {});
    }

    private void start(LiveSettings settings, BridgeSettings core) {
        live = LiveBridge.start(settings, (outbound, drops) -> {
            Bridge bridge = new Bridge(core, navigator(), outbound, drops);
            bridge.addObserver(into(liveEstimates));
            return bridge;
        });
    }

    /** As fast as the bridge takes it, in bursts that a socket's buffer holds. */
    private void fly(int seconds, FrameSink sink) {
        RestingVehicle resting = new RestingVehicle(1, 10_000, sink);
        resting.heartbeat();
        for (int burst = 0; burst < 2 * seconds; burst++) {
            for (int step = 0; step < 50; step++) {
                resting.step();
            }
            eventually(() -> live.status().framesIn() == framesSent);
        }
    }

    private void send(byte[] bytes) {
        vehicle.send(port(), bytes);
        framesSent++;
    }

    private int port() {
        return live.link().localPort();
    }

    private static Navigator navigator() {
        return new Navigator(Filters.create(Filters.DEFAULT), Tuning.defaults());
    }

    /** A double's text names it exactly. */
    private static BridgeObserver into(List<String> estimates) {
        return new BridgeObserver() {
            @Override
            public void estimate(long hostUs, Estimate e) {
                estimates.add(List.of(
                                e.timeUs,
                                e.attitude.x,
                                e.attitude.z,
                                e.position.latRad,
                                e.position.altM,
                                e.velocityMS.x,
                                e.positionCovariance.xx)
                        .toString());
            }
        };
    }
}
