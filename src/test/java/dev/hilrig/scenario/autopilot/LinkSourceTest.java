package dev.hilrig.scenario.autopilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hilrig.cli.Hilrig;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.fc.VirtualFlightController;
import dev.hilrig.testing.ChildJvm;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class LinkSourceTest {
    @TempDir
    Path folder;

    private Path scenario(String text) throws IOException {
        return Files.writeString(folder.resolve("scenario.yaml"), text);
    }

    private Cli run(String text, Peer peer) throws IOException {
        return Cli.run("run", scenario(text), "--link", peer.address(), "--out", folder.resolve("out"));
    }

    private static double parameter(Peer peer, String name) {
        return peer.ask(vehicle -> vehicle.parameter(name));
    }

    @Test
    void attachesToARunningVehicleWhichThenFollowsOurOdometry() throws IOException {
        try (Peer peer = new Peer(AutopilotFlavour.PX4)) {
            Cli cli = run("""
                    source: { sitl: px4, parameters: { EKF2_EV_CTRL: 15, EKF2_GPS_CTRL: 0 } }
                    steps: [ { takeoff: 2 m }, { name: pushed, wait: 10 s } ]
                    faults: [ { output: odometry, fault: ramp, north: 3 m, over: 4 s, during: pushed } ]
                    expect: [ { signal: true_north, statistic: change, above: -4 m, below: -2 m, during: pushed } ]
                    """, peer);

            assertThat(cli.exitCode()).as(cli.out()).isZero();
            assertThat(peer.ask(VirtualFlightController::armed)).isFalse();
            assertThat(parameter(peer, "EKF2_EV_CTRL")).isZero();
            assertThat(parameter(peer, "EKF2_GPS_CTRL")).isEqualTo(7);
        }
    }

    @Test
    void asksForTheMessagesParametersAndVersionThatItsSignalsNeed() throws IOException {
        // Like ArduPilot, this vehicle streams nothing unasked.
        try (Peer peer = new Peer(AutopilotFlavour.ARDUPILOT)) {
            Cli cli = run("""
                    source: { link: "udpin:1" }
                    steps: [ { until: { signal: parameter.SIM_GPS_DISABLE, is: 0 } }, { wait: 3 s } ]
                    expect: [ { signal: SYS_STATUS.voltage_battery, is: 16 V }, { signal: landed, is: true } ]
                    """, peer);

            assertThat(cli.exitCode()).as(cli.out()).isZero();
            assertThat(cli.out()).contains("ArduPilot 4.5.1-dev");
        }
    }

    @Test
    void aMessageThatAFaultSwallowsWasNotSent() throws IOException {
        String text = """
                source: { link: "udpin:1" }
                steps: [ { wait: 1 s }, { send: { message: DISTANCE_SENSOR, rate: 5 Hz, for: 2 s } } ]
                faults: [ { link: commands, fault: cut, for: %s } ]
                expect: [ { signal: armed, is: false } ]
                """;
        try (Peer peer = new Peer(AutopilotFlavour.PX4)) {
            Cli cli = run(text.formatted("5 s"), peer);
            assertThat(cli.exitCode()).isEqualTo(2);
            assertThat(cli.out()).contains("let no DISTANCE_SENSOR through");
        }
        try (Peer peer = new Peer(AutopilotFlavour.PX4)) {
            Cli cli = run(text.formatted("2 s"), peer);
            assertThat(cli.exitCode()).as(cli.out()).isZero();
        }
    }

    @Test
    void aFailedStepGivesNoVerdictAndParametersArePutBack() throws IOException {
        try (Peer peer = new Peer(AutopilotFlavour.ARDUPILOT)) {
            Cli cli = run("""
                    source: { link: "udpin:1" }
                    steps:
                      - set_parameters: { SIM_GPS_DISABLE: 1 }
                      - wait_ready: 3 s
                    expect: [ { signal: imu_rate, above: 1 Hz } ]
                    """, peer);

            assertThat(cli.exitCode()).isEqualTo(2);
            assertThat(cli.out()).contains("scenario.yaml:4: wait_ready failed");
            assertThat(parameter(peer, "SIM_GPS_DISABLE")).isZero();
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSignalPutsParametersBack() throws Exception {
        Path file = scenario("""
                source: { link: "udpin:1", parameters: { EKF2_HGT_REF: 3 } }
                steps: [ { wait: 1 h } ]
                expect: [ { signal: imu_rate, above: 1 Hz } ]
                """);
        try (Peer peer = new Peer(AutopilotFlavour.PX4)) {
            Process rig = new ProcessBuilder(ChildJvm.command(
                            Hilrig.class, "run", file, "--link", peer.address(), "--out", folder.resolve("out")))
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("printed").toFile())
                    .start();
            try {
                await().atMost(Duration.ofMinutes(2)).until(() -> parameter(peer, "EKF2_HGT_REF") == 3);
                rig.destroy();

                assertThat(rig.waitFor()).isEqualTo(2);
                assertThat(parameter(peer, "EKF2_HGT_REF")).isEqualTo(1);
            } finally {
                rig.destroyForcibly();
            }
        }
    }

    @Test
    void onlyABoardInHitlModeIsSentSensorReadings() throws IOException {
        String text = """
                source: { hitl: "udpin:1" }
                steps: [ { wait: 2 s } ]
                expect: [ { signal: true_height, statistic: mean, above: -0.1 m, below: 0.1 m } ]
                """;
        try (Peer real = new Peer(AutopilotFlavour.PX4)) {
            Cli cli = run(text, real);
            assertThat(cli.exitCode()).isEqualTo(2);
            assertThat(cli.out()).contains("SYS_HITL");
            assertThat(real.sensorFrames).isZero();
        }
        try (Peer board = new Peer(AutopilotFlavour.PX4, "tcpin:127.0.0.1:0", true)) {
            Cli cli = run(text, board);
            assertThat(cli.exitCode()).as(cli.out()).isZero();
            await().until(() -> board.sensorFrames >= 500);
        }
    }

    @Test
    void aCompanionsPosesOnALinkGiveAPositionWithoutGps() throws IOException {
        String text = """
                source: { link: "udpin:1" }
                tuning: { vision: { use: true } }
                steps: [ { wait: 10 s } ]
                expect: [ { signal: position_error, below: 0.3 m, from: 6 s } ]
                """;
        try (Peer vehicle = new Peer(AutopilotFlavour.PX4, "tcpin:127.0.0.1:0", false, "vio")) {
            Cli cli = run(text, vehicle);
            assertThat(cli.exitCode()).as(cli.out()).isZero();
        }
    }

    @Test
    void aBoardIsSentVisionWhoseFaultsCountOnlyIfItMayFuseThem() throws IOException {
        String text = """
                source: { hitl: "udpin:1", parameters: { EKF2_EV_CTRL: %d } }
                sensors: vio
                steps: [ { wait: 8 s } ]
                faults: [ { sensor: vision, fault: jump, size: 1 m } ]
                expect: [ { signal: true_height, statistic: mean, above: -0.1 m, below: 0.1 m } ]
                """;
        for (int control : new int[] {0, 15}) {
            try (Peer board = new Peer(AutopilotFlavour.PX4, "tcpin:127.0.0.1:0", true)) {
                Cli cli = run(text.formatted(control), board);
                assertThat(cli.exitCode()).as(cli.out()).isEqualTo(control == 0 ? 2 : 0);
                assertThat(cli.out().contains("do not let it fuse vision")).isEqualTo(control == 0);
                await().until(() -> board.poseFrames > 0);
            }
        }
    }
}
