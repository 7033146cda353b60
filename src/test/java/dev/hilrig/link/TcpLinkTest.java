package dev.hilrig.link;

import static dev.hilrig.testing.Waits.PATIENCE_MS;
import static dev.hilrig.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.config.InputException;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.testing.Frames;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TcpLinkTest extends LinkFixture {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final byte[] HEARTBEAT = Frames.heartbeat(1);

    @Test
    void aClientWaitsForItsServerAndReturnsAfterACutWithOneMessageEach() throws IOException {
        int port;
        Link link;
        try (Socket boundButDeaf = new Socket()) {
            boundButDeaf.bind(new InetSocketAddress(LOOPBACK, 0));
            port = boundButDeaf.getLocalPort();
            link = open("tcp:127.0.0.1:" + port);
            eventually(() -> link.trouble() != null);
        }
        try (ServerSocket server = new ServerSocket(port, 1, LOOPBACK)) {
            server.setSoTimeout(PATIENCE_MS);
            try (Socket first = server.accept()) {
                byte[] banner = "Init ArduCopter\n".getBytes(StandardCharsets.US_ASCII);
                first.getOutputStream().write(Frames.join(banner, HEARTBEAT, new byte[] {(byte) 0xFD, 9, 0}));
                awaitHeard(1);
            }
            server.accept().close();
            try (Socket third = server.accept()) {
                third.getOutputStream().write(HEARTBEAT);
                awaitHeard(2);
                link.relay(Frames.frame(HEARTBEAT));
                assertThat(third.getInputStream().readNBytes(HEARTBEAT.length)).isEqualTo(HEARTBEAT);
                String name = link.address() + ": ";
                assertThat(notices)
                        .containsExactly(
                                name + "connection refused; retrying until it works",
                                name + "connected",
                                name + "the link dropped; retrying until it works",
                                name + "connected");
            }
        }
        assertThat(drops.get(Drop.CUT_FRAME)).isEqualTo(1);
    }

    @Test
    void aPeerThatStopsReadingLosesOldEstimatesAndGetsTheNewest() throws IOException {
        Link link = open("tcpin:0");
        int sent = 50_000;
        try (Socket slow = connect(link)) {
            slow.getOutputStream().write(HEARTBEAT);
            awaitHeard(1);
            Odometry odometry = new Odometry();
            odometry.quality = 1;
            FrameWriter writer = new FrameWriter(1, 197);
            loop.run(() -> {
                for (odometry.timeUs = 1; odometry.timeUs <= sent; odometry.timeUs++) {
                    link.accept(0, writer.write(odometry));
                }
            });

            List<Long> stamps = new ArrayList<>();
            FrameParser parser = new FrameParser(
                    (hostUs, frame) -> {
                        odometry.decode(frame);
                        stamps.add(odometry.timeUs);
                    },
                    new DropCounters());
            byte[] bytes = new byte[4096];
            while (stamps.isEmpty() || stamps.get(stamps.size() - 1) != sent) {
                parser.feed(0, bytes, 0, slow.getInputStream().read(bytes));
            }
            assertThat(stamps).isSorted().hasSizeLessThan(sent / 10);
            assertThat(drops.get(Drop.SLOW_PEER)).isEqualTo(sent - stamps.size());
        }
    }

    @Test
    void connectionsPastTheLimitAreClosed() throws IOException {
        Link link = open("tcpin:0");
        List<Socket> sockets = new ArrayList<>();
        try {
            for (int i = 0; i <= Peers.MAX_PEERS; i++) {
                sockets.add(connect(link));
            }
            assertThat(sockets.get(Peers.MAX_PEERS).getInputStream().read()).isEqualTo(-1);
            assertThat(drops.get(Drop.TOO_MANY_PEERS)).isEqualTo(1);
            assertThat(notices).singleElement().asString().endsWith("a link takes 16");
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    @Test
    void aPortThatIsTakenIsRefused() {
        String taken = "tcpin:127.0.0.1:" + open("tcpin:0").localPort();
        assertThatThrownBy(() -> open(taken))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("cannot listen on " + taken + ": address already in use");
    }

    private static Socket connect(Link link) throws IOException {
        Socket socket = new Socket(LOOPBACK, link.localPort());
        socket.setSoTimeout(PATIENCE_MS);
        return socket;
    }
}
