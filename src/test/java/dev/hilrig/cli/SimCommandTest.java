package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.testing.Cli;
import dev.hilrig.testing.Frames;
import dev.hilrig.testing.UdpPeer;
import io.dronefleet.mavlink.common.GpsRawInt;
import io.dronefleet.mavlink.minimal.Heartbeat;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimCommandTest {
    @Test
    void anotherProgramCanConnectAndAskForAStream() throws Exception {
        try (UdpPeer station = new UdpPeer()) {
            FutureTask<Cli> run = new FutureTask<>(() -> Cli.run(
                    "sim",
                    "--link",
                    "udpout:127.0.0.1:" + station.port(),
                    "--vehicle",
                    "Fixed_Wing",
                    "--autopilot",
                    "ArduPilot",
                    "--home",
                    "-35.36,149.16,584",
                    "--sensors",
                    "ideal",
                    "--duration",
                    "2 min"));
            Thread thread = new Thread(run);
            thread.start();
            try {
                Heartbeat heartbeat = TypedMessages.decode(Frames.frame(station.receive(0)), Heartbeat.class);
                assertThat(heartbeat.type().value()).isEqualTo(1);
                assertThat(heartbeat.autopilot().value()).isEqualTo(3);

                CommandLong request = new CommandLong();
                request.command = 511;
                request.params[0] = 24;
                request.params[1] = 100_000;
                station.reply(Frames.bytes(new FrameWriter(255, 190).write(request)));
                assertThat(TypedMessages.decode(Frames.frame(station.receive(24)), GpsRawInt.class)
                                .lat())
                        .isEqualTo(-353_600_000);
            } finally {
                thread.interrupt();
            }
            Cli result = run.get(30, TimeUnit.SECONDS);
            assertThat(result.exitCode()).isZero();
            assertThat(result.out())
                    .startsWith("a fixed-wing in ArduPilot's manner")
                    .contains("disarmed");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --vehicle   | quadcopter | did you mean "quadrotor"?
            --autopilot | apm        | unknown autopilot "apm"
            --sensors   | idael      | did you mean "ideal"?
            --sensors   | none.yaml  | none.yaml
            --home      | 90,0,0     | 89 deg of latitude
            --home      | 47,8       | --home is LAT,LON,ALT
            --duration  | 0s         | --duration must be more than 0
            """)
    void badInputIsRefusedBeforeTheLinkOpens(String flag, String value, String complaint) {
        Cli result = Cli.run("sim", "--link", "udpin:127.0.0.1:0", flag, value);
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains(complaint).hasLineCount(1);
    }
}
