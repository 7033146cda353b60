package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hilrig.bridge.live.RestingVehicle;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.Timesync;
import dev.hilrig.testing.ChildJvm;
import dev.hilrig.testing.Cli;
import dev.hilrig.testing.Frames;
import dev.hilrig.testing.UdpPeer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** How the real process ends. */
@EnabledOnOs(OS.LINUX)
class BridgeProcessTest {
    private final UdpPeer peer = new UdpPeer();
    private final RestingVehicle vehicle =
            new RestingVehicle(1, 10_000, (timeUs, frame) -> peer.reply(Frames.bytes(frame)));
    private Process bridge;

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        bridge.destroyForcibly();
        peer.close();
    }

    @Test
    void aFullDiskStopsOnlyTheRecordingAndCtrlCWritesTheSummary() throws Exception {
        // A limit on the size of files fails writes as a full disk does, and needs no privileges.
        start("ulimit -f 512", "--record", folder.resolve("flight.tlog"), "--out", folder.resolve("out"));
        flyUntilOdometryAfter(30);
        await().atMost(Duration.ofSeconds(30)).until(() -> printed().contains("the recording has stopped"));
        flyUntilOdometryAfter(32);

        new ProcessBuilder("sh", "-c", "kill -INT " + bridge.pid()).start().waitFor();
        assertThat(bridge.waitFor(30, TimeUnit.SECONDS)).isTrue();
        assertThat(bridge.exitValue()).as(printed()).isZero();
        assertThat(printed()).contains("ArduPilot, system 1: ", "dropped frames that were not recorded");
        assertThat(folder.resolve("out/summary.json")).content().contains("not_recorded");
        assertThat(replay()).isZero();
    }

    @Test
    void aKilledBridgeLeavesARecordingThatOpensAndHoldsWhatItHadAnswered() throws Exception {
        start("true", "--record", folder.resolve("flight.tlog"));
        byte[] last = flyUntilOdometryAfter(5);
        await().atMost(Duration.ofSeconds(30))
                .until(() -> Frames.parse(Files.readAllBytes(folder.resolve("flight.tlog"))).stream()
                        .anyMatch(frame -> Arrays.equals(Frames.bytes(frame), last)));
        bridge.destroyForcibly().waitFor();
        assertThat(replay()).isZero();
        assertThat(Files.readAllLines(folder.resolve("replayed/estimate.csv"))).hasSizeGreaterThan(200);
    }

    private void start(String limit, Object... flags) throws IOException {
        List<String> command =
                new ArrayList<>(List.of("sh", "-c", limit + "; exec env --default-signal=INT \"$@\"", "sh"));
        command.addAll(ChildJvm.command(Hilrig.class, "bridge", "--link", "udpout:" + peer.port()));
        List.of(flags).forEach(flag -> command.add(flag.toString()));
        bridge = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("printed").toFile())
                .start();
        peer.receive(Heartbeat.ID);
        vehicle.heartbeat();
    }

    /** Each second of flight ends with a TIMESYNC request, whose answer shows that the bridge has caught up. */
    private byte[] flyUntilOdometryAfter(int seconds) throws IOException {
        while (vehicle.timeUs() < seconds * 1_000_000L) {
            for (int step = 0; step < 100; step++) {
                vehicle.step();
            }
            peer.receive(Timesync.ID);
        }
        for (int step = 0; step < 5; step++) {
            vehicle.step();
        }
        return peer.receive(Odometry.ID);
    }

    private int replay() {
        return Cli.run("replay", folder.resolve("flight.tlog"), "--out", folder.resolve("replayed"))
                .exitCode();
    }

    private String printed() throws IOException {
        return Files.readString(folder.resolve("printed"));
    }
}
