package dev.hilrig.autopilot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.definition.AnyMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Px4EventsTest {
    @TempDir
    Path folder;

    private static Frame event(long id, double... arguments) {
        return new FrameWriter(1, 1)
                .write(new AnyMessage("EVENT").set("id", (double) id).set("arguments", arguments));
    }

    @Test
    void anEventHasItsWordsAndACheckOnlyWhileItStandsInTheWay() throws IOException {
        Px4Events events = new Px4Events(Files.writeString(folder.resolve("all_events.json"), """
                {"components": {"1": {"enums": {"act_t": {"type": "uint8_t", "entries": {"3": {"description": "Land"}}}},
                  "event_groups": {
                  "default": {"events": {"5": {"message": "Going to {2} at <param>X</param> {1:.1m} {3}",
                    "arguments": [{"type": "float"}, {"type": "px4::act_t"}, {"type": "int16_t"}]}}},
                  "arming_check": {"events": {"6": {"message": "No plan"}}}}}}}
                """));
        assertThat(events.textOf(event(0x1000005, 0, 0, 0x20, 0x40, 3, 0xFE, 0xFF)))
                .contains("Going to Land at X 2.5 -2");
        assertThat(events.textOf(event(0x1000006, 255, 255, 255, 255))).contains("No plan");
        assertThat(events.textOf(event(0x1000006, 6))).isEmpty();
        assertThat(events.textOf(event(5, 3))).isEmpty();
    }
}
