package dev.hilrig.scenario.time;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import java.util.function.DoubleSupplier;

/**
 * Seconds since the scenario started, by the vehicle's IMU stamps as they are before any fault. A simulator that is sped up
 * or paused therefore changes nothing. Across a reboot or a jump of those stamps, the host's clock fills in.
 */
public final class ScenarioClock implements DoubleSupplier {
    /** Stamps that are this little out of order are ignored. */
    private static final long REORDERING_US = 500_000;

    /** A longer step is a clock jump, unless even the fastest simulator could have made it in the host time that passed. */
    private static final long LONGEST_STEP_US = 2_000_000;

    private static final int FASTEST_SIMULATOR = 100;

    private final RawImu raw = new RawImu();
    private final HighresImu highres = new HighresImu();
    private final ScaledImu scaled = new ScaledImu();

    private int followedMessage = -1;
    private boolean ticking;
    private boolean started;
    private long lastStampUs;
    private long lastHostUs;
    private long elapsedUs;
    private double nowS = -1;

    /** Negative until {@link #start}. */
    @Override
    public double getAsDouble() {
        return nowS;
    }

    public void start() {
        started = true;
        nowS = elapsedUs / 1e6;
    }

    public boolean isStarted() {
        return started;
    }

    /** Whether an IMU stamp has come. */
    public boolean isTicking() {
        return ticking;
    }

    public boolean followsFrames() {
        return followedMessage >= 0;
    }

    /** Follows one kind of IMU message: the one that the bridge has {@code inUse}, or any while that one is silent. */
    public void frame(long hostUs, Frame frame, String inUse) {
        int id = frame.messageId();
        if (id != RawImu.ID && id != HighresImu.ID && id != ScaledImu.ID) {
            return;
        }
        if (id == followedMessage) {
            stamp(hostUs, stampOf(frame));
        } else if (!ticking
                || hostUs - lastHostUs > LONGEST_STEP_US
                || MessageCatalog.name(id).equals(inUse)) {
            followedMessage = id;
            long stampUs = stampOf(frame);
            if (Math.abs(stampUs - lastStampUs) > REORDERING_US) {
                // Two messages need not share a clock.
                lastStampUs = stampUs - Math.max(0, hostUs - lastHostUs);
            }
            stamp(hostUs, stampUs);
        }
    }

    public void stamp(long hostUs, long stampUs) {
        long stepUs = stampUs - lastStampUs;
        if (ticking && stepUs < 0 && stepUs > -REORDERING_US) {
            return;
        }
        if (ticking && started) {
            long hostStepUs = Math.max(0, hostUs - lastHostUs);
            boolean jumped = stepUs < 0 || (stepUs > LONGEST_STEP_US && stepUs / FASTEST_SIMULATOR > hostStepUs);
            elapsedUs += jumped ? hostStepUs : stepUs;
            nowS = elapsedUs / 1e6;
        }
        ticking = true;
        lastStampUs = stampUs;
        lastHostUs = hostUs;
    }

    private long stampOf(Frame frame) {
        if (frame.messageId() == RawImu.ID) {
            raw.decode(frame);
            return raw.timeUs;
        } else if (frame.messageId() == HighresImu.ID) {
            highres.decode(frame);
            return highres.timeUs;
        }
        scaled.decode(frame);
        return scaled.timeBootMs * 1000;
    }
}
