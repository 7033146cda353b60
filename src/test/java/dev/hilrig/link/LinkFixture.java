package dev.hilrig.link;

import static org.awaitility.Awaitility.await;

import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.testing.Frames;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;

/** A loop, and a record of what its links hear, say and drop. */
abstract class LinkFixture {
    static final int PATIENCE_MS = 20_000;

    final LinkLoop loop = new LinkLoop();
    final DropCounters drops = new DropCounters();
    final List<String> notices = new CopyOnWriteArrayList<>();
    final List<byte[]> heard = new CopyOnWriteArrayList<>();

    Link open(String address) {
        return open(address, null);
    }

    Link open(String address, SigningKey key) {
        LinkSettings settings = new LinkSettings(drops, key, notices::add);
        return Link.open(loop, LinkAddress.parse(address), settings, (hostUs, frame) -> heard.add(Frames.bytes(frame)));
    }

    void awaitHeard(int count) {
        eventually(() -> heard.size() >= count);
    }

    static void eventually(Callable<Boolean> condition) {
        await().atMost(Duration.ofMillis(PATIENCE_MS))
                .pollInterval(Duration.ofMillis(5))
                .until(condition);
    }

    @AfterEach
    void closeLoop() {
        loop.close();
    }
}
