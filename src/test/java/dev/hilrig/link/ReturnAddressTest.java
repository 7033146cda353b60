package dev.hilrig.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.testing.Frames;
import io.dronefleet.mavlink.common.RadioStatus;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Who may speak and who is answered, on a clock that the test moves. */
class ReturnAddressTest {
    private static final int VEHICLE = 14_580;
    private static final int STRANGER = 40_000;

    private final DropCounters drops = new DropCounters();
    private final List<Integer> systemsHeard = new ArrayList<>();
    private long nowUs = 1;
    private final FrameExchange exchange = new FrameExchange(
            LinkAddress.parse("udpin:14540"),
            new LinkSettings(drops, null, text -> {}),
            () -> nowUs,
            this::chooseSystemOne,
            cause -> {
                throw new AssertionError(cause);
            });
    private final EmbeddedChannel socket = new EmbeddedChannel(new DatagramHandler(exchange));

    @Test
    void anImpostorIsNeitherHeardNorAnsweredWhileTheVehicleIsAlive() {
        for (int second = 0; second < 30; second++) {
            arrive(VEHICLE, Frames.heartbeat(1));
            nowUs += 1_000_000;
            arrive(STRANGER, Frames.heartbeat(1));
            assertThat(recipients()).containsExactly(VEHICLE);
        }
        assertThat(systemsHeard).hasSize(30);
        assertThat(drops.get(Drop.FOREIGN_ADDRESS)).isEqualTo(30);
    }

    @Test
    void otherSystemsAreHeardButDoNotGetTheVehiclesFrames() {
        arrive(STRANGER, Frames.heartbeat(255));
        arrive(VEHICLE, Frames.heartbeat(1));
        arrive(STRANGER, Frames.heartbeat(255));
        assertThat(systemsHeard).containsExactly(255, 1, 255);
        assertThat(recipients()).containsExactly(VEHICLE);
    }

    @Test
    void onlyARadioOnTheVehiclesOwnPathIsHeard() {
        byte[] radio = Frames.bytes(new FrameWriter(51, 68)
                .writeTyped(RadioStatus.builder().rssi(200).build()));
        arrive(VEHICLE, Frames.heartbeat(1));
        arrive(STRANGER, radio);
        assertThat(systemsHeard).containsExactly(1);
        arrive(VEHICLE, radio);
        assertThat(systemsHeard).containsExactly(1, 51);
    }

    @Test
    void aVehicleThatFellSilentMayReturnFromAnotherAddress() {
        arrive(VEHICLE, Frames.heartbeat(1));
        nowUs += Peers.VEHICLE_TIMEOUT_US + 1;
        arrive(VEHICLE + 1, Frames.heartbeat(1));
        assertThat(recipients()).containsExactly(VEHICLE + 1);
    }

    @Test
    void aCrowdCannotPushTheVehicleOutAndIsForgottenWhenSilent() {
        arrive(VEHICLE, Frames.heartbeat(1));
        for (int i = 0; i < 100; i++) {
            arrive(STRANGER + i, Frames.heartbeat(2 + i));
        }
        assertThat(drops.get(Drop.TOO_MANY_PEERS)).isEqualTo(101 - Peers.MAX_PEERS);
        assertThat(recipients()).containsExactly(VEHICLE);

        nowUs += Peers.PEER_TIMEOUT_US + 1;
        arrive(VEHICLE + 1, Frames.heartbeat(1));
        assertThat(recipients()).containsExactly(VEHICLE + 1);
    }

    private void chooseSystemOne(long hostUs, Frame frame) {
        systemsHeard.add(frame.systemId());
        if (frame.systemId() == 1) {
            exchange.follow(1, 1);
        }
    }

    private void arrive(int fromPort, byte[] bytes) {
        socket.writeInbound(new DatagramPacket(Unpooled.wrappedBuffer(bytes), address(14_540), address(fromPort)));
    }

    private List<Integer> recipients() {
        exchange.send(Frames.frame(Frames.heartbeat(1)), true);
        List<Integer> ports = new ArrayList<>();
        for (DatagramPacket packet = socket.readOutbound(); packet != null; packet = socket.readOutbound()) {
            ports.add(packet.recipient().getPort());
            packet.release();
        }
        return ports;
    }

    private static InetSocketAddress address(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }
}
