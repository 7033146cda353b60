package dev.hilrig.link;

import static dev.hilrig.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.config.InputException;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.testing.Frames;
import dev.hilrig.testing.PseudoTerminal;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SerialLinkTest extends LinkFixture {
    @TempDir
    Path folder;

    @Test
    void carriesEveryByteValueBothWaysAndComesBackAfterEachUnplug() throws IOException {
        Path device = folder.resolve("tty");
        Link link = open("serial:" + device + ":921600");
        byte[] payload = new byte[255];
        for (int i = 0; i < payload.length; i++) {
            payload[i] = (byte) i;
        }
        byte[] frame = Frames.unknown(1, payload);
        for (int plug = 1; plug <= 3; plug++) {
            eventually(() -> link.trouble() != null);
            try (PseudoTerminal board = new PseudoTerminal(device)) {
                eventually(() -> link.trouble() == null);
                board.out().write(frame);
                board.out().flush();
                awaitHeard(plug);
                link.relay(Frames.frame(frame));
                assertThat(board.in().readNBytes(frame.length)).isEqualTo(frame);
            }
        }
        assertThat(heard).containsExactly(frame, frame, frame);
        assertThat(notices.subList(0, 4))
                .extracting(text -> text.substring(link.address().toString().length()))
                .containsExactly(
                        ": no such device; retrying until it works",
                        ": connected",
                        ": the link dropped; retrying until it works",
                        ": connected");
    }

    @Test
    void aBoardThatStopsReadingStallsNeitherTheLoopNorTheClose() throws IOException {
        Path device = folder.resolve("tty");
        try (PseudoTerminal board = new PseudoTerminal(device)) {
            Link link = open("serial:" + device + ":921600");
            Frame big = Frames.frame(Frames.unknown(1, new byte[255]));
            eventually(() -> {
                loop.run(() -> {
                    for (int i = 0; i < 100; i++) {
                        link.relay(big);
                    }
                });
                return drops.get(Drop.SLOW_PEER) > 2000;
            });
            assertThat(link.trouble()).isNull();
            link.close();
            eventually(() -> Thread.getAllStackTraces().values().stream()
                    .flatMap(Arrays::stream)
                    .noneMatch(call -> call.getMethodName().equals("readUntilClosed")));
        }
    }

    @Test
    void anotherProgramThatHasThePortOpenIsNamed() throws IOException {
        Path device = folder.resolve("tty");
        try (PseudoTerminal board = new PseudoTerminal(device)) {
            Process reader =
                    new ProcessBuilder("cat").redirectInput(device.toFile()).start();
            try {
                open("serial:" + device + ":921600");
                eventually(() -> notices.stream()
                        .anyMatch(text -> text.contains("cat (process " + reader.pid() + ") also has the port open")));
                assertThat(notices).hasSize(1);
            } finally {
                reader.destroy();
            }
        }
    }

    @Test
    void whatWaitedInTheDriverIsNotTakenForLiveData() throws IOException {
        Path device = folder.resolve("tty");
        try (PseudoTerminal board = new PseudoTerminal(device);
                FileInputStream unread = new FileInputStream(device.toFile())) {
            board.out().write(Frames.heartbeat(1));
            board.out().flush();
            eventually(() -> unread.available() > 0);
            open("serial:" + device + ":921600");
            eventually(() -> unread.available() == 0);
            board.out().write(Frames.heartbeat(2));
            board.out().flush();
            awaitHeard(1);
            assertThat(heard).containsExactly(Frames.heartbeat(2));
        }
    }

    @Test
    void aReleasedPortIsFreeUntilItIsResumed() throws Exception {
        Path device = folder.resolve("tty");
        try (PseudoTerminal board = new PseudoTerminal(device)) {
            Link link = open("serial:" + device + ":921600");
            eventually(() -> isOpenHere(device));

            loop.call(link::release).get();
            assertThat(isOpenHere(device)).isFalse();

            loop.run(link::resume);
            eventually(() -> {
                board.out().write(Frames.heartbeat(1));
                board.out().flush();
                return !heard.isEmpty();
            });
            assertThat(notices).isEmpty();
        }
    }

    private static boolean isOpenHere(Path device) throws IOException {
        String name = device.toRealPath().toString();
        for (File descriptor : new File("/proc/self/fd").listFiles()) {
            if (descriptor.getCanonicalPath().equals(name)) {
                return true;
            }
        }
        return false;
    }

    @Test
    void aPlainFileIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("flight.tlog"), "keep me");
        assertThatThrownBy(() -> open(file.toString()))
                .isInstanceOf(InputException.class)
                .hasMessage(file + " is a file, not a serial device");
    }
}
