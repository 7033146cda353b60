package dev.hilrig.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.bridge.live.RestingVehicle;
import dev.hilrig.link.Link;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkLoop;
import dev.hilrig.link.LinkSettings;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.Timesync;
import dev.hilrig.mavlink.message.Vibration;
import dev.hilrig.testing.Cli;
import dev.hilrig.testing.PseudoTerminal;
import io.dronefleet.mavlink.common.AutopilotVersion;
import io.dronefleet.mavlink.common.MavParamType;
import io.dronefleet.mavlink.common.ParamRequestRead;
import io.dronefleet.mavlink.common.ParamValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkDoctorTest {
    /** A PX4 at rest that listens on a free port. */
    private static final class Board implements AutoCloseable {
        final Set<String> heard = ConcurrentHashMap.newKeySet();
        final LinkLoop loop = new LinkLoop();
        final FrameWriter writer = new FrameWriter(1, 1);
        final Link link = Link.create(
                loop,
                LinkAddress.parse("tcpin:127.0.0.1:0"),
                new LinkSettings(new DropCounters(), null, text -> {}),
                this::answer);

        Board() {
            link.start();
            Heartbeat heartbeat = new Heartbeat();
            heartbeat.type = 2;
            heartbeat.autopilot = 12;
            HighresImu imu = new HighresImu();
            imu.accelMS2.z = -9.81;
            loop.every(100_000, () -> link.accept(0, writer.write(heartbeat)));
            loop.every(10_000, () -> {
                imu.timeUs += 10_000;
                link.accept(0, writer.write(imu));
            });
        }

        private void answer(long hostUs, Frame frame) {
            String name = MessageCatalog.name(frame.messageId());
            heard.add(name);
            if (frame.messageId() == Timesync.ID) {
                Timesync timesync = new Timesync();
                timesync.decode(frame);
                timesync.tc1Ns = 1;
                link.accept(0, writer.write(timesync));
            } else if (frame.messageId() == CommandLong.ID) {
                CommandLong command = new CommandLong();
                command.decode(frame);
                if (command.command == 511 && command.params[0] == Vibration.ID) {
                    Vibration vibration = new Vibration();
                    vibration.level.set(50, 50, 12);
                    for (int second = 0; second < 8; second++) {
                        vibration.timeUs = second * 1_000_000L;
                        link.accept(0, writer.write(vibration));
                    }
                } else if (command.command == 512 && command.params[0] == 148) {
                    link.accept(
                            0,
                            writer.writeTyped(AutopilotVersion.builder()
                                    .flightSwVersion(0x011000FF)
                                    .build()));
                }
            } else if (name.equals("PARAM_REQUEST_READ")
                    && TypedMessages.decode(frame, ParamRequestRead.class)
                            .paramId()
                            .equals("EKF2_EV_CTRL")) {
                link.accept(
                        0,
                        writer.writeTyped(ParamValue.builder()
                                .paramId("EKF2_EV_CTRL")
                                .paramType(MavParamType.MAV_PARAM_TYPE_INT32)
                                .paramValue(Float.intBitsToFloat(15))
                                .build()));
            }
        }

        @Override
        public void close() {
            link.close();
            loop.close();
        }
    }

    @Test
    void asksALiveVehicleAboutItselfButSendsNoEstimateAndSetsNothing() {
        try (Board board = new Board()) {
            Cli run = Cli.run("doctor", "--link", "tcp:127.0.0.1:" + board.link.localPort(), "--duration", "2s");
            assertThat(run.exitCode()).as(run.err()).isZero();
            assertThat(run.out())
                    .contains(
                            "PX4 1.16.0",
                            "HIGHRES_IMU at 100 Hz",
                            "TIMESYNC is answered",
                            "PX4's own measure, vibration reaches 12 m/s^2: balance",
                            "set to fuse it (EKF2_EV_CTRL=15)");
            assertThat(board.heard).containsOnly("HEARTBEAT", "COMMAND_LONG", "PARAM_REQUEST_READ", "TIMESYNC");
        }
    }

    @Test
    void aVehicleThatFallsSilentOnALinkThatStaysOpenIsAWarning() {
        try (LinkLoop loop = new LinkLoop();
                Link link = Link.open(
                        loop,
                        LinkAddress.parse("tcpin:127.0.0.1:0"),
                        new LinkSettings(new DropCounters(), null, text -> {}),
                        (hostUs, frame) -> {})) {
            RestingVehicle vehicle = new RestingVehicle(1, 10_000, link);
            AtomicBoolean spoken = new AtomicBoolean();
            loop.every(10_000, () -> {
                if (link.bytesIn() > 0 && !spoken.getAndSet(true)) {
                    vehicle.heartbeat();
                }
            });
            assertThat(Cli.run("doctor", "--link", "tcp:127.0.0.1:" + link.localPort(), "--duration", "2s")
                            .out())
                    .containsPattern("WARN +link .* has been silent for");
        }
    }

    @Test
    void aMissingDeviceIsNamed(@TempDir Path folder) {
        Cli run = Cli.run("doctor", "--link", folder.resolve("ttyACM0"));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out()).contains("ttyACM0:115200: no such device", "serial port");
    }

    @Test
    void bytesThatAreNeverMavlinkPointAtTheBaudRate(@TempDir Path folder) throws IOException {
        try (PseudoTerminal board = new PseudoTerminal(folder.resolve("tty"));
                LinkLoop loop = new LinkLoop()) {
            byte[] garbled = "x".repeat(400).getBytes(StandardCharsets.US_ASCII);
            loop.every(20_000, () -> {
                try {
                    board.out().write(garbled);
                    board.out().flush();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            Cli run = Cli.run("doctor", "--link", "serial:" + folder.resolve("tty") + ":57600");
            assertThat(run.exitCode()).isEqualTo(2);
            assertThat(run.out()).contains("at 57600 baud, but no MAVLink, nor at any usual rate");
        }
    }
}
