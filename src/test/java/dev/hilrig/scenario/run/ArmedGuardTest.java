package dev.hilrig.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.Odometry;
import org.junit.jupiter.api.Test;

class ArmedGuardTest {
    @Test
    void aBoardThatLeavesHitlModeIsRealAgain() {
        Frame odometry = new FrameWriter(1, 197).write(new Odometry());
        ArmedGuard guard = new ArmedGuard();
        guard.hear(0, heartbeat(Heartbeat.ARMED | Heartbeat.HITL));
        guard.simulated();
        guard.hear(1_000_000, heartbeat(Heartbeat.ARMED | Heartbeat.HITL));
        assertThat(guard.withholds(1_000_000, odometry)).isFalse();

        guard.hear(2_000_000, heartbeat(Heartbeat.ARMED));
        assertThat(guard.withholds(2_000_000, odometry)).isTrue();
    }

    private static Frame heartbeat(int baseMode) {
        Heartbeat heartbeat = new Heartbeat();
        heartbeat.autopilot = 12;
        heartbeat.baseMode = baseMode;
        return new FrameWriter(1, 1).write(heartbeat);
    }
}
