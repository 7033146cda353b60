package dev.hilrig.bridge.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.hilrig.config.InputException;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.testing.Frames;
import java.io.IOException;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
    private static final byte[] HEARTBEAT = Frames.heartbeat(1);

    private final DropCounters drops = new DropCounters();
    private final List<String> notices = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @Test
    void eachFrameFollowsItsBigEndianStampAndReachesTheFileBeforeAnyClose() throws IOException {
        Path file = folder.resolve("new/flight.tlog");
        try (Recorder recorder = Recorder.create(file, drops, notices::add)) {
            recorder.frameIn(0x0102_0304_0506L, Frames.frame(HEARTBEAT));
            await().until(() -> Files.size(file) > 0);
            recorder.frameOut(7, Frames.frame(HEARTBEAT));
        }
        assertThat(file)
                .hasBinaryContent(Frames.join(
                        new byte[] {0, 0, 1, 2, 3, 4, 5, 6},
                        HEARTBEAT,
                        new byte[] {0, 0, 0, 0, 0, 0, 0, 7},
                        HEARTBEAT));
    }

    @Test
    void anExistingFileIsKept() throws IOException {
        Path file = Files.writeString(folder.resolve("flight.tlog"), "yesterday");
        assertThatThrownBy(() -> Recorder.create(file, drops, notices::add))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("exists already");
        assertThat(file).hasContent("yesterday");
    }

    @Test
    void aRunThatHeardNothingLeavesNoFile() {
        try (Recorder recorder = Recorder.create(folder.resolve("flight.tlog"), drops, notices::add)) {
            recorder.frameOut(1, Frames.frame(HEARTBEAT));
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aStuckDiskCostsFramesAndOneNoticeButNeverBlocks() throws IOException {
        Pipe unread = Pipe.open();
        Frame big = Frames.frame(Frames.unknown(1, new byte[255]));
        int frames = 4 * Recorder.BUFFER_BYTES / big.length();
        try (Recorder recorder = new Recorder(folder.resolve("flight.tlog"), unread.sink(), drops, notices::add)) {
            for (int i = 0; i < frames; i++) {
                recorder.frameIn(i, big);
            }
            assertThat(drops.get(Drop.NOT_RECORDED)).isGreaterThan(frames / 3);
            assertThat(notices).singleElement().asString().contains("too slow");
            unread.source().close();
        }
    }
}
