package dev.hilrig.link;

import static dev.hilrig.testing.Waits.eventually;

import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.testing.Frames;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;

/** A loop, and a record of what its links hear, say and drop. */
abstract class LinkFixture {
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

    @AfterEach
    void closeLoop() {
        loop.close();
    }
}
