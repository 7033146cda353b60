package dev.hilrig.scenario.autopilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The command asks for the power switch by a file, and the test works that switch. */
@EnabledOnOs(OS.LINUX)
class CommandedRebootsTest {
    private static final String SWITCH = "[sh, -c, 'touch asked; until [ -f switched ]; do sleep 0.05; done']";
    private static final String PASSES_ANYWAY = "{ signal: imu_rate, at_least: 0 Hz, to: 5 s }";

    @TempDir
    Path folder;

    private Peer board = new Peer(AutopilotFlavour.PX4);
    private final String address = board.address();

    @AfterEach
    void switchOff() {
        board.close();
    }

    private CompletableFuture<Cli> start(String steps, String expectations) throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.yaml"),
                "source: { link: '" + address + "', parameters: { EKF2_HGT_REF: 3 } }\nsteps: [" + steps
                        + "]\nexpect: [" + expectations + "]");
        return CompletableFuture.supplyAsync(
                () -> Cli.run("run", file, "--out", folder.resolve("out")), task -> new Thread(task).start());
    }

    private void whenAsked(Runnable action) throws IOException {
        await().atMost(Duration.ofMinutes(2)).until(() -> Files.exists(folder.resolve("asked")));
        action.run();
        Files.createFile(folder.resolve("switched"));
    }

    private void cyclePower() {
        board.close();
        board = new Peer(AutopilotFlavour.PX4, address.replace("tcp:", "tcpin:"), false);
    }

    private static void assertNoVerdict(CompletableFuture<Cli> run, String... reasons) {
        assertThat(run.join().out()).contains(reasons);
        assertThat(run.join().exitCode()).isEqualTo(2);
    }

    @Test
    void theRunGoesOnWithTheBoardThatComesBack() throws IOException {
        CompletableFuture<Cli> run = start(
                "reboot: { run: " + SWITCH + " }, wait: 8 s",
                "{ signal: reboots, at_least: 1, at_most: 1 }, { signal: boot_to_attitude, below: 8 s }");
        whenAsked(this::cyclePower);

        assertThat(run.join().exitCode()).as(run.join().out()).isZero();
    }

    @Test
    void aBoardThatNeverWentAwayGivesNoVerdict() throws IOException {
        assertNoVerdict(start("reboot: { run: 'true' }", PASSES_ANYWAY), "s.yaml:2: reboot failed", "its clock ran on");
    }

    @Test
    void aBoardThatNeverReturnsGivesNoVerdict() throws IOException {
        CompletableFuture<Cli> run = start("reboot: { run: " + SWITCH + ", timeout: 5 s }", PASSES_ANYWAY);
        whenAsked(() -> {
            board.close();
            // On another port, where the rig does not look.
            board = new Peer(AutopilotFlavour.PX4);
        });

        assertNoVerdict(run, "the board was not back 5 s after", "put these parameters back yourself: EKF2_HGT_REF=1");
    }

    @Test
    void aCommandThatFailsGivesNoVerdictEvenIfTheBoardRestarts() throws IOException {
        CompletableFuture<Cli> run = start(
                "reboot: { run: " + SWITCH.replace("done", "done; echo \"<b>bad image\"; exit 1") + " }",
                PASSES_ANYWAY);
        whenAsked(this::cyclePower);

        assertNoVerdict(run, "exit code 1", "<b>bad image");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("&lt;b&gt;bad image")
                .doesNotContain("<b>bad");
    }

    @Test
    void afterACommandThatHangsTheBoardIsPutBack() throws IOException {
        assertNoVerdict(start("reboot: { run: sleep 600, timeout: 1 s }", PASSES_ANYWAY), "was killed");
        assertThat(board.<Double>ask(vehicle -> vehicle.parameter("EKF2_HGT_REF")))
                .isEqualTo(1);
    }

    @Test
    void anArmedVehicleKeepsItsPower() throws IOException {
        assertNoVerdict(start("takeoff: 2 m, reboot: { run: touch asked }", PASSES_ANYWAY), "while it is armed");
        assertThat(folder.resolve("asked")).doesNotExist();
    }
}
