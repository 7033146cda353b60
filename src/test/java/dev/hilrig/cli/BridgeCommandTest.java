package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.bridge.live.LiveStatus;
import dev.hilrig.sensor.Severity;
import dev.hilrig.testing.Cli;
import dev.hilrig.testing.UdpPeer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BridgeCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --link pigeon:1                                  | is not a link
            --link udpin:0 --rate 0                          | output rate
            --link udpin:0 --rate 5m                         | --rate
            --link udpin:0 --duration 0                      | --duration
            --link udpin:0 --filter magic                    | magic
            --link udpin:0 --signing-key hunter2             | names no file
            --link udpin:0 --out FILE                        | in the way
            --link udpin:0 --record FILE                     | exists already
            --link FILE --listen-only                        | not a serial device
            --link udpout:PORT --listen-only                 | must speak first
            --link udpout:PORT --forward udp:127.0.0.1:PORT  | given twice
            --link udp:PORT --forward udp:localhost:PORT     | leads back into this bridge
            --link udpin:0 --out FILE2 --record FILE2/report.html | would replace the recording
            --link udpin:0 --listen-only --duration 0.1      | stopped while waiting for
            """)
    void whatIsWrongGetsOneSentenceAndLosesNothing(String flags, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("kept"), "yesterday");
        Cli cli;
        try (UdpPeer peer = new UdpPeer()) {
            cli = Cli.run(Arrays.stream(("bridge " + flags).split(" "))
                    .map(word -> word.replace("PORT", "" + peer.port()).replace("FILE", file.toString()))
                    .toArray());
        }
        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.err()).hasLineCount(1).contains(cause).doesNotContain("hunter2", "internal error");
        assertThat(file).hasContent("yesterday");
    }

    @Test
    void aLogGetsTheStatusWhenItChangesAndTheVehiclesTextAsText() {
        StringWriter text = new StringWriter();
        BridgeDisplay display = new BridgeDisplay(new PrintWriter(text), false);
        display.show(waiting(0, "the vehicle, silent for 4 s"));
        display.show(waiting(1, "the vehicle, silent for 5 s"));
        display.vehicleText(0, Severity.INFO, "\u001b[2Jarmed");
        display.show(waiting(2, "a GPS fix"));
        display.show(waiting(12, "a GPS fix"));
        assertThat(text.toString().lines())
                .containsExactly(
                        "waiting for the vehicle, silent for 4 s",
                        "vehicle: \\u001b[2Jarmed",
                        "waiting for a GPS fix",
                        "waiting for a GPS fix");
    }

    private static LiveStatus waiting(long seconds, String what) {
        return new LiveStatus(seconds * 1_000_000, null, what, 0, 0, 0, null, Double.NaN, 0, 0, 0);
    }
}
