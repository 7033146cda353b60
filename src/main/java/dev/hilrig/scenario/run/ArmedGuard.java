package dev.hilrig.scenario.run;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.Odometry;

/**
 * Keeps estimates that a fault may have spoilt from a real vehicle that may be armed. It reads the heartbeats itself, ahead
 * of the faults, which could hide the one that tells of arming. A filter remembers, so nothing is trusted again once a
 * fault has started.
 */
final class ArmedGuard {
    private static final int ARMED_FLAG = 128;
    private static final int NOT_AN_AUTOPILOT = 8;

    /** Two missed heartbeats, and "disarmed" is no longer known. */
    private static final long STALE_US = 2_500_000;

    private final Heartbeat heartbeat = new Heartbeat();
    private boolean simulated;
    private boolean armed;
    private long heardUs = Long.MIN_VALUE / 2;

    void simulated() {
        simulated = true;
    }

    /** A frame from the vehicle, before any fault. */
    void hear(long hostUs, Frame frame) {
        if (frame.messageId() == Heartbeat.ID) {
            heartbeat.decode(frame);
            if (heartbeat.autopilot != NOT_AN_AUTOPILOT) {
                armed = (heartbeat.baseMode & ARMED_FLAG) != 0;
                heardUs = hostUs;
            }
        }
    }

    /** Whether this frame must not go out, given that a fault has started. */
    boolean withholds(long hostUs, Frame frame) {
        boolean isEstimate = frame.messageId() == Odometry.ID || frame.messageId() == Attitude.ID;
        return isEstimate && !simulated && (armed || hostUs - heardUs > STALE_US);
    }
}
