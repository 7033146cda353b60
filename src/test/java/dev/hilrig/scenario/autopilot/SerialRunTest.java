package dev.hilrig.scenario.autopilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hilrig.cli.Hilrig;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.testing.ChildJvm;
import dev.hilrig.testing.PseudoTerminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialRunTest {
    @TempDir
    Path folder;

    @Test
    void aDroppedLoginEndsTheRunAndThePortStaysOpenUntilTheBoardIsPutBack() throws Exception {
        Path scenario = Files.writeString(folder.resolve("scenario.yaml"), """
                source: { link: "udpin:1", parameters: { EKF2_HGT_REF: 3 } }
                steps: [ { wait: 1 h } ]
                expect: [ { signal: imu_rate, above: 1 Hz } ]
                """);
        Path shared = Files.createDirectory(folder.resolve("tmp"));
        try (Peer peer = new Peer(AutopilotFlavour.PX4);
                PseudoTerminal board = new PseudoTerminal(folder.resolve("tty"));
                Socket cable = new Socket(
                        "127.0.0.1", LinkAddress.parse(peer.address()).number())) {
            copy(cable.getInputStream(), board.out());
            copy(board.in(), cable.getOutputStream());
            List<String> command = ChildJvm.command(
                    Hilrig.class,
                    "run",
                    scenario,
                    "--link",
                    "serial:" + folder.resolve("tty") + ":921600",
                    "--out",
                    folder.resolve("out"));
            command.add(1, "-Djava.io.tmpdir=" + shared);
            // The tests may themselves run under nohup.
            command.addAll(0, List.of("env", "--default-signal=HUP"));
            Process rig = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("printed").toFile())
                    .start();
            try {
                await().atMost(Duration.ofMinutes(2))
                        .until(() -> peer.ask(vehicle -> vehicle.parameter("EKF2_HGT_REF")) == 3);
                assertThat(shared)
                        .as("no native code is left where others could change it")
                        .isEmptyDirectory();

                new ProcessBuilder("sh", "-c", "kill -HUP " + rig.pid()).start().waitFor();

                await().atMost(Duration.ofMinutes(1)).until(() -> !rig.isAlive());
                assertThat(rig.exitValue()).isEqualTo(2);
                assertThat(peer.<Double>ask(vehicle -> vehicle.parameter("EKF2_HGT_REF")))
                        .isEqualTo(1);
            } finally {
                rig.destroyForcibly();
            }
        }
    }

    private static void copy(InputStream from, OutputStream to) {
        Thread thread = new Thread(() -> {
            byte[] bytes = new byte[4096];
            try {
                for (int count; (count = from.read(bytes)) > 0; to.flush()) {
                    to.write(bytes, 0, count);
                }
            } catch (IOException unplugged) {
                return;
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
