package dev.hilrig.report.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.bridge.live.LiveBridge;
import dev.hilrig.bridge.live.LiveSettings;
import dev.hilrig.campaign.Campaigns;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.log.Log;
import dev.hilrig.math.Geodetic;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.testing.Browser;
import dev.hilrig.testing.Flights;
import io.dronefleet.mavlink.common.Statustext;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LivePageTest {
    private static final String UPGRADE =
            "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n";

    private final LivePage page = LivePage.open("0");
    private final int port = URI.create(page.url()).getPort();

    @AfterEach
    void close() {
        page.close();
    }

    @Test
    void aBrowserSeesTheFlightAndThenThatTheBridgeHasGone() throws IOException {
        String text = Campaigns.HOSTILE.substring(0, 45);
        try (Browser browser = new Browser();
                LiveBridge live =
                        LiveBridge.start(LiveSettings.on(LinkAddress.parse("udpin:127.0.0.1:0")), (out, drops) -> {
                            Bridge bridge = new Bridge(BridgeSettings.DEFAULT, Flights.navigator(), out, drops);
                            bridge.addObserver(page.observer());
                            return bridge;
                        });
                Log log = Log.open(Flights.EXAMPLE)) {
            page.show(live);
            browser.open(page.url(), 375, 800, true);
            browser.waitUntil("document.querySelector('h1').textContent.startsWith('Waiting for')");

            Bridge bridge = live.bridge();
            live.loop().run(() -> {
                log.play(bridge);
                bridge.accept(
                        live.loop().nowUs(),
                        new FrameWriter(1, 1)
                                .writeTyped(Statustext.builder().text(text).build()));
            });
            browser.waitUntil(
                    "tracks.at(-1)?.norths_m.length > 0 && document.querySelector('#sensors tr') && document.querySelector('#messages li')");

            assertThat(browser.texts("#vehicle")).singleElement().asString().contains("ArduPilot", "mekf18");
            assertThat(browser.texts("#sensors td")).contains("GPS position", "barometer", "magnetometer");
            assertThat(Double.parseDouble(browser.texts("#estimate dd").get(0).replace(" deg", "")))
                    .isCloseTo(
                            Math.toDegrees(live.loop()
                                    .call(() -> bridge.estimate().attitude.rollRad())),
                            within(0.06));
            assertThat(browser.texts("#messages span")).contains(text);
            browser.waitUntil("plots.get('Attitude').plot.data[1].some(Number.isFinite)");
            assertThat(browser.texts("#plots strong"))
                    .contains("Attitude", "Altitude", "Rates", "Test ratio, barometer");
            assertThat(((Number) browser.value("plots.get('Attitude').plot.data[1].findLast(Number.isFinite)"))
                            .doubleValue())
                    .isCloseTo(
                            Math.toDegrees(live.loop()
                                    .call(() -> bridge.estimate().attitude.rollRad())),
                            within(1e-9));
            // With no more samples the last estimate is old, and must not be drawn on as if it were measured.
            browser.waitUntil("plots.get('Attitude').plot.data[1].at(-1) === null");
            assertThat(browser.value("document.documentElement.scrollWidth")).isEqualTo(375L);
            assertThat(browser.console()).isEmpty();

            page.close();
            browser.waitUntil("document.querySelector('h1').textContent == 'Not connected to the bridge'");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1:PORT,http://127.0.0.1:PORT,101",
        "localhost:9000,http://localhost:9000,101",
        "127.0.0.1:PORT,,101",
        "127.0.0.1:PORT,http://site.example,403",
        "127.0.0.1:PORT,http://127.0.0.1:1,403",
        "127.0.0.1:PORT,null,403",
        "site.example:PORT,http://site.example:PORT,403"
    })
    void onlyThePagesOwnOriginGetsTheFeed(String host, String origin, int status) throws IOException {
        String headers = "Host: " + host + "\r\n" + (origin == null ? "" : "Origin: " + origin + "\r\n") + UPGRADE;

        assertThat(answerTo("GET /feed HTTP/1.1\r\n" + headers.replace("PORT", Integer.toString(port))))
                .startsWith("HTTP/1.1 " + status);
    }

    @Test
    void thePageIsOnLoopbackAndReadOnly() throws IOException {
        assertThat(page.url()).startsWith("http://127.0.0.1:");
        assertThat(answerTo("GET / HTTP/1.1\r\nHost: localhost\r\n")).contains("200");
        assertThat(answerTo("POST / HTTP/1.1\r\nHost: localhost\r\n")).contains("405");
        assertThat(answerTo("GET /other HTTP/1.1\r\nHost: localhost\r\n")).contains("404");
        assertThat(answerTo("nonsense\r\n")).contains("400");
    }

    @Test
    void connectionsPastTheLimitAreClosedUntilOthersLeave() throws IOException {
        List<Socket> open = new ArrayList<>();
        try {
            while (open.size() <= LivePage.MOST_CONNECTIONS) {
                open.add(connect());
            }
            assertThat(open.get(LivePage.MOST_CONNECTIONS).getInputStream().read())
                    .isEqualTo(-1);
        } finally {
            for (Socket socket : open) {
                socket.close();
            }
        }
        await().atMost(Duration.ofMinutes(1))
                .ignoreExceptions()
                .until(() -> answerTo("GET / HTTP/1.1\r\nHost: localhost\r\n").contains("200"));
    }

    @Test
    void aViewerThatDoesNotReadIsSkippedAndTheOthersAreNot() {
        Snapshot snapshot = new Snapshot(
                0,
                null,
                "mekf18",
                "",
                false,
                null,
                new Snapshot.Motion(0, 0, 0),
                List.of(),
                new Snapshot.Traffic(0, 0, 0, 0, 0, 0, Map.of()),
                List.of(),
                new Geodetic(),
                new Geodetic());
        EmbeddedChannel quick = new EmbeddedChannel();
        EmbeddedChannel stuck = new EmbeddedChannel() {
            @Override
            public boolean isWritable() {
                return false;
            }
        };
        SnapshotFeed feed = new SnapshotFeed();
        feed.add(stuck);
        feed.add(quick);
        for (int i = 0; i < 100; i++) {
            feed.publish(snapshot);
        }

        assertThat(stuck.outboundMessages()).isEmpty();
        assertThat(quick.outboundMessages()).hasSize(120);
        quick.finishAndReleaseAll();
    }

    @ParameterizedTest
    @ValueSource(strings = {"web", "65536", "-1", "localhost:", "http://localhost:80"})
    void aWrongAddressIsRefusedInWords(String text) {
        assertThatThrownBy(() -> LivePage.open(text)).hasMessageStartingWith("--web takes a PORT");
    }

    @Test
    void aPortThatIsTakenIsRefusedInWords() {
        assertThatThrownBy(() -> LivePage.open(Integer.toString(port)))
                .hasMessageStartingWith("--web cannot listen on 127.0.0.1:" + port);
    }

    private Socket connect() throws IOException {
        Socket socket = new Socket("127.0.0.1", port);
        socket.setSoTimeout(30_000);
        return socket;
    }

    private String answerTo(String request) throws IOException {
        try (Socket socket = connect()) {
            socket.getOutputStream().write((request + "\r\n").getBytes(StandardCharsets.US_ASCII));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII))
                    .readLine();
        }
    }
}
