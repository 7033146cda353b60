package dev.hilrig.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import io.dronefleet.mavlink.common.Ping;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation") // The specification prefers TIMESYNC, which says nothing of order.
class PingTest {
    private final List<Ping> answers = new ArrayList<>();
    private final Bridge bridge = new Bridge(
            BridgeSettings.DEFAULT,
            new Navigator(Filters.create(Filters.DEFAULT), Tuning.defaults()),
            (hostUs, frame) -> answers.add(TypedMessages.decode(frame, Ping.class)));

    private static Ping ping(int targetSystem, int targetComponent) {
        return Ping.builder()
                .timeUsec(BigInteger.valueOf(123_456_789_012L))
                .seq(4_000_000_000L)
                .targetSystem(targetSystem)
                .targetComponent(targetComponent)
                .build();
    }

    @Test
    void aRequestFromAnyoneIsAnsweredAndAnAnswerIsNot() {
        bridge.accept(0, new FrameWriter(255, 190).writeTyped(ping(0, 0)));
        bridge.accept(0, new FrameWriter(255, 190).writeTyped(ping(1, 197)));
        assertThat(answers).containsExactly(ping(255, 190));
    }
}
