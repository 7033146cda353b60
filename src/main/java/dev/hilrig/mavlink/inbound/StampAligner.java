package dev.hilrig.mavlink.inbound;

/**
 * Moves one message's stamps onto the IMU's clock. Stamps that fit that clock stay as they are. Others (Unix time, a
 * counter that wrapped, another timer) get the offset that makes the freshest of them zero seconds old.
 */
final class StampAligner {
    /** The answer for a stamp that fits no clock. */
    static final long UNUSABLE = Long.MIN_VALUE;

    private static final int MISMATCHES_TO_RELEARN = 3;

    /** The learnt offset decreases by the elapsed time divided by this, to follow two clocks that drift apart. */
    private static final long DRIFT_DIVISOR = 2_000;

    private final VehicleClock clock;
    private final long oldestUs;
    private long offsetUs;
    private long learntAtUs;
    private int mismatches = MISMATCHES_TO_RELEARN;
    private long imuCountAtMismatch = -1;

    /** A stamp on the IMU's clock may be up to {@code oldestUs} old when it arrives. */
    StampAligner(VehicleClock clock, long oldestUs) {
        this.clock = clock;
        this.oldestUs = oldestUs;
    }

    /** This message's clock less the IMU's; 0 when they are the same. */
    long offsetUs() {
        return offsetUs;
    }

    void restart() {
        offsetUs = 0;
        mismatches = MISMATCHES_TO_RELEARN;
    }

    /** The stamp on the IMU's clock. {@code likelyOffsetUs} is that of another message that may share this one's clock. */
    long align(long hostUs, long stampUs, long likelyOffsetUs) {
        if (stampUs < 0) {
            return UNUSABLE;
        }
        long nowUs = clock.nowUs(hostUs);
        if (likelyOffsetUs != 0 && fits(stampUs - likelyOffsetUs, hostUs)) {
            return adopt(likelyOffsetUs, stampUs);
        }
        if (fits(stampUs, hostUs)) {
            return adopt(0, stampUs);
        }
        if (offsetUs != 0 && fits(stampUs - offsetUs, hostUs)) {
            long decayedUs = offsetUs - (clock.newestUs() - learntAtUs) / DRIFT_DIVISOR;
            return adopt(Math.max(stampUs - nowUs, decayedUs), stampUs);
        }
        // While the IMU is silent there is nothing to compare with, so those mismatches count as one.
        if (clock.count() != imuCountAtMismatch) {
            imuCountAtMismatch = clock.count();
            mismatches++;
        }
        return mismatches >= MISMATCHES_TO_RELEARN ? adopt(stampUs - nowUs, stampUs) : UNUSABLE;
    }

    private boolean fits(long timeUs, long hostUs) {
        return timeUs >= clock.newestUs() - oldestUs && !clock.isFuture(hostUs, timeUs);
    }

    private long adopt(long newOffsetUs, long stampUs) {
        offsetUs = newOffsetUs;
        learntAtUs = clock.newestUs();
        mismatches = 0;
        return stampUs - offsetUs;
    }
}
