package dev.hilrig.link;

import static dev.hilrig.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hilrig.config.InputException;
import dev.hilrig.testing.ChildJvm;
import dev.hilrig.testing.Frames;
import dev.hilrig.testing.Tools;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.MulticastSocket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Multicast and broadcast reach other hosts, so they are tried in a network namespace that has none. */
class GroupLinkTest extends LinkFixture {
    private static final String NETWORK =
            "ip link set lo up && ip link add veth0 type veth peer name veth1 && ip link set veth1 up"
                    + " && ip address add 192.0.2.1/24 broadcast + dev veth0 && ip link set veth0 up && ip route add default dev veth0";

    @Test
    void theyCarryFramesBothWays() throws Exception {
        Tools.require("ip");
        List<String> command = new ArrayList<>(
                List.of(Tools.require("unshare").toString(), "-rn", "sh", "-c", NETWORK + " && exec \"$@\"", "sh"));
        List<String> trial = new ArrayList<>(command);
        trial.add("true");
        assumeTrue(new ProcessBuilder(trial).start().waitFor() == 0, "this user may not make a network namespace");
        command.addAll(ChildJvm.command(GroupLinkTest.class));

        Process inside = new ProcessBuilder(command).redirectErrorStream(true).start();
        String printed = new String(inside.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(inside.waitFor()).as(printed).isZero();
    }

    @Test
    void theUsualGroupIsTheDefault() {
        assertThat(List.of("mcast:", "mcast:14550", "mcast:239.255.145.50", "mcast://239.255.145.50:14550"))
                .allSatisfy(text -> assertThat(LinkAddress.parse(text)).hasToString("mcast:239.255.145.50:14550"));
        assertThat(LinkAddress.parse("mcast:").dials(LinkAddress.parse("mcast:")))
                .isFalse();
        assertThatThrownBy(() -> open("mcast:127.0.0.1:14550"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("224.0.0.0");
    }

    public static void main(String[] args) throws IOException {
        new GroupLinkTest().aMemberHearsTheGroupButNotItself();
        new GroupLinkTest().aListenerJoinsItsGroupAndAnswersTheSender();
        new GroupLinkTest().aBroadcastFindsTheVehicle();
    }

    private void aMemberHearsTheGroupButNotItself() throws IOException {
        InetSocketAddress group = new InetSocketAddress("239.255.145.50", 14_550);
        try (MulticastSocket member = new MulticastSocket(group);
                DatagramSocket sender = new DatagramSocket()) {
            member.joinGroup(group, null);
            Link link = open("mcast:");
            eventually(() -> {
                link.relay(Frames.frame(Frames.heartbeat(9)));
                return link.bytesOut() > 0;
            });
            assertThat(bytesOf(receive(member))).isEqualTo(Frames.heartbeat(9));

            send(sender, group);
            awaitHeard(1);
            assertThat(heard).containsExactly(Frames.heartbeat(1));
        }
    }

    private void aListenerJoinsItsGroupAndAnswersTheSender() throws IOException {
        try (DatagramSocket sender = new DatagramSocket()) {
            Link link = open("udpin:239.1.2.3:14551");
            send(sender, new InetSocketAddress("239.1.2.3", 14_551));
            awaitHeard(1);
            link.relay(Frames.frame(Frames.heartbeat(9)));
            assertThat(bytesOf(receive(sender))).isEqualTo(Frames.heartbeat(9));
        }
    }

    private void aBroadcastFindsTheVehicle() throws IOException {
        try (DatagramSocket vehicle = new DatagramSocket(14_552)) {
            Link link = open("udpbcast:192.0.2.255:14552");
            eventually(() -> {
                link.relay(Frames.frame(Frames.heartbeat(9)));
                return link.bytesOut() > 0;
            });
            send(vehicle, (InetSocketAddress) receive(vehicle).getSocketAddress());
            awaitHeard(1);
        }
    }

    private static void send(DatagramSocket socket, InetSocketAddress to) throws IOException {
        byte[] frame = Frames.heartbeat(1);
        socket.send(new DatagramPacket(frame, frame.length, to));
    }

    private static DatagramPacket receive(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[300], 300);
        socket.setSoTimeout(30_000);
        socket.receive(packet);
        return packet;
    }

    private static byte[] bytesOf(DatagramPacket packet) {
        return Arrays.copyOf(packet.getData(), packet.getLength());
    }
}
