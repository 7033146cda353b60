package dev.hilrig.link;

import static dev.hilrig.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.Signing;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.testing.Frames;
import dev.hilrig.testing.UdpPeer;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class UdpLinkTest extends LinkFixture {
    private static final byte[] HEARTBEAT = Frames.heartbeat(1);
    private static final SigningKey KEY = SigningKey.ofText("test", "open sesame");

    private final UdpPeer vehicle = new UdpPeer();
    private final UdpPeer other = new UdpPeer();

    @AfterEach
    void closePeers() {
        vehicle.close();
        other.close();
    }

    @Test
    void udpinAnswersEveryoneWhoHasSpoken() throws IOException {
        Link link = open("udpin:0");
        loop.run(() -> link.relay(Frames.frame(HEARTBEAT)));
        assertThat(drops.get(Drop.NO_PEER)).isEqualTo(1);

        vehicle.send(link.localPort(), HEARTBEAT);
        other.send(link.localPort(), Frames.heartbeat(255));
        awaitHeard(2);
        link.relay(Frames.frame(HEARTBEAT));
        assertThat(vehicle.receive()).isEqualTo(HEARTBEAT);
        assertThat(other.receive()).isEqualTo(HEARTBEAT);
        assertThat(link.bytesIn()).isEqualTo(2L * HEARTBEAT.length);
    }

    @Test
    void udpoutSpeaksFirstAndHearsTheAnswer() throws IOException {
        Link link = open("udpout:127.0.0.1:" + vehicle.port());
        loop.every(10_000, () -> link.relay(Frames.frame(Frames.heartbeat(255))));
        vehicle.receive();
        vehicle.reply(HEARTBEAT);
        awaitHeard(1);
        assertThat(heard).containsExactly(HEARTBEAT);
    }

    @Test
    void aSecondRunOverUdpoutHearsAVehicleThatKeepsToItsFirstAddress() throws IOException {
        try (Link first = open("udpout:127.0.0.1:" + vehicle.port())) {
            loop.every(10_000, () -> first.relay(Frames.frame(Frames.heartbeat(255))));
            vehicle.receive();
        }
        Link second = open("udpout:127.0.0.1:" + vehicle.port());
        assertThat(second.silenceAdvice()).contains("PX4 answers only the first address");

        eventually(() -> {
            vehicle.reply(HEARTBEAT);
            return !heard.isEmpty();
        });
        assertThat(second.silenceAdvice()).isEmpty();
    }

    @Test
    void aFrameSplitOverDatagramsSurvivesAnotherSendersJunkInBetween() throws IOException {
        int port = open("udpin:0").localPort();
        vehicle.send(port, Arrays.copyOf(HEARTBEAT, 7));
        other.send(port, new byte[] {1, 2, 3});
        vehicle.send(port, Arrays.copyOfRange(HEARTBEAT, 7, HEARTBEAT.length));
        awaitHeard(1);
        assertThat(heard).containsExactly(HEARTBEAT);
    }

    @Test
    void aCutDatagramDoesNotHoldUpTheNext() throws IOException {
        int port = open("udpin:0").localPort();
        vehicle.send(port, Arrays.copyOf(Frames.unknown(1, new byte[255]), 20));
        vehicle.send(port, HEARTBEAT);
        awaitHeard(1);
        assertThat(drops.get(Drop.CUT_FRAME)).isEqualTo(1);
    }

    @Test
    void aLargeDatagramIsReadWhole() throws IOException {
        byte[] many = Frames.join(Collections.nCopies(400, HEARTBEAT).toArray(byte[][]::new));
        vehicle.send(open("udpin:0").localPort(), many);
        awaitHeard(400);
        assertThat(drops.nonZero()).isEmpty();
    }

    @Test
    void junkFromManyAddressesDoesNotLockTheVehicleOut() throws IOException {
        int port = open("udpin:0").localPort();
        for (int i = 0; i < 3 * Peers.MAX_PEERS; i++) {
            try (UdpPeer stranger = new UdpPeer()) {
                stranger.send(port, new byte[] {1});
            }
        }
        vehicle.send(port, HEARTBEAT);
        awaitHeard(1);
        assertThat(drops.nonZero()).containsOnlyKeys(Drop.JUNK_BYTE);
    }

    @Test
    void withAKeyOnlyFreshlySignedFramesPassAndOursAreSigned() throws IOException {
        Link link = open("udpin:0", KEY);
        Signing theirs = new Signing(KEY);
        Signing wrong = new Signing(SigningKey.ofText("test", "open barley"));
        byte[] genuine = Frames.bytes(theirs.sign(loop.nowUs(), Frames.frame(HEARTBEAT)));
        other.send(link.localPort(), HEARTBEAT);
        other.send(link.localPort(), Frames.bytes(wrong.sign(loop.nowUs(), Frames.frame(HEARTBEAT))));
        vehicle.send(link.localPort(), genuine);
        vehicle.send(link.localPort(), genuine);
        eventually(() -> notices.size() == 3);

        assertThat(heard).containsExactly(genuine);
        assertThat(drops.nonZero()).containsOnlyKeys(Drop.UNSIGNED, Drop.BAD_SIGNATURE, Drop.REPLAYED);
        assertThat(notices).noneMatch(text -> text.contains("sesame"));
        link.accept(0, Frames.frame(Frames.heartbeat(2)));
        assertThat(theirs.check(loop.nowUs(), Frames.frame(vehicle.receive()))).isNull();
    }

    @Test
    void whatASinkThrowsComesOutOfClose() throws IOException {
        LinkLoop failing = new LinkLoop();
        Link link = Link.open(
                failing, LinkAddress.parse("udpin:0"), new LinkSettings(drops, null, notices::add), (hostUs, frame) -> {
                    throw new ArithmeticException("in the sink");
                });
        vehicle.send(link.localPort(), HEARTBEAT);
        eventually(failing.failure()::isDone);
        assertThatThrownBy(failing::close).hasMessage("in the sink");
    }
}
