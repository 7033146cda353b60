package dev.hilrig.mavlink.inbound;

/**
 * The vehicle's clock, from its IMU's stamps. Stamps that wrap at 2³² µs are unwrapped. A stamp that is far from the
 * last is accepted only once the next one confirms it, so that one stray stamp is not taken for a reboot.
 */
public final class VehicleClock {
    /** What an IMU stamp means. */
    public enum StampKind {
        ADVANCED,
        /** The clock started again, at this stamp. */
        RESTARTED,
        REPEATED,
        /** Out of order, or an unconfirmed jump. */
        REFUSED
    }

    private static final long SECOND_US = 1_000_000;
    private static final long WRAP_US = 1L << 32;
    private static final long LARGEST_STAMP_US = 1L << 53;

    /** An on-board log pauses for as long as the vehicle is disarmed; a longer step is a change of clock. */
    private static final long LONGEST_GAP_US = 86_400 * SECOND_US;

    private static final long LONGEST_STEP_US = 30 * SECOND_US;
    private static final long STEP_SLACK_US = 50_000;
    private static final long REORDER_WINDOW_US = 200_000;
    private static final long LEAD_ALLOWED_US = 250_000;
    private static final long NONE = -1;

    private long newestUs = NONE;
    private long newestHostUs;
    private long wrappedUs;
    private long unconfirmedUs = NONE;
    private long intervalUs;
    private long count;

    /** Takes the stamp of an IMU sample. Unless it is refused or repeated, {@link #newestUs()} is then its time. */
    public StampKind advance(long hostUs, long stampUs) {
        if (stampUs < 0 || stampUs > LARGEST_STAMP_US) {
            return StampKind.REFUSED;
        }
        if (!isKnown()) {
            return moveTo(hostUs, stampUs, StampKind.ADVANCED);
        }
        long stepUs = stampUs + wrappedUs - newestUs;
        long slackUs = intervalUs == 0 ? SECOND_US : STEP_SLACK_US;
        long usualUs = slackUs + 3 * intervalUs + 2 * Math.min(sinceNewestUs(hostUs), LONGEST_STEP_US);
        if (stampUs < WRAP_US && stepUs + WRAP_US > 0 && stepUs + WRAP_US <= Math.max(usualUs, 5 * SECOND_US)) {
            wrappedUs += WRAP_US;
            stepUs += WRAP_US;
        }
        if (stepUs > 0 && stepUs <= usualUs) {
            learnInterval(stepUs);
            return moveTo(hostUs, newestUs + stepUs, StampKind.ADVANCED);
        }
        if (stepUs == 0) {
            return StampKind.REPEATED;
        }
        // A reordered frame arrives among newer ones. If only old stamps arrive, the clock has stepped back.
        if (stepUs < 0 && stepUs >= -SECOND_US && sinceNewestUs(hostUs) < REORDER_WINDOW_US + 3 * intervalUs) {
            return StampKind.REFUSED;
        }
        return jump(hostUs, stampUs, stepUs);
    }

    private StampKind jump(long hostUs, long stampUs, long stepUs) {
        if (unconfirmedUs == NONE || stampUs <= unconfirmedUs || stampUs - unconfirmedUs > LONGEST_STEP_US) {
            unconfirmedUs = stampUs;
            return StampKind.REFUSED;
        }
        if (stepUs > 0 && stepUs <= LONGEST_GAP_US) {
            learnInterval(stampUs - unconfirmedUs);
            return moveTo(hostUs, newestUs + stepUs, StampKind.ADVANCED);
        }
        wrappedUs = 0;
        return moveTo(hostUs, stampUs, StampKind.RESTARTED);
    }

    /**
     * Updates the moving average of the interval. Each step is capped, so that one gap does not look like a slow IMU.
     */
    private void learnInterval(long stepUs) {
        intervalUs = intervalUs == 0 ? stepUs : intervalUs + (Math.min(stepUs, 4 * intervalUs) - intervalUs + 7) / 8;
    }

    private StampKind moveTo(long hostUs, long timeUs, StampKind step) {
        newestUs = timeUs;
        newestHostUs = hostUs;
        unconfirmedUs = NONE;
        count++;
        return step;
    }

    /** Another vehicle is followed from now on. */
    void forget() {
        newestUs = NONE;
        wrappedUs = 0;
        intervalUs = 0;
    }

    public boolean isKnown() {
        return newestUs != NONE;
    }

    /** The time of the newest IMU sample. */
    public long newestUs() {
        return newestUs;
    }

    /** The vehicle's time at a host's time: the newest IMU stamp, and what has passed on the host since it came. */
    public long nowUs(long hostUs) {
        return newestUs + sinceNewestUs(hostUs);
    }

    /** Whether this time is too far in the future for a sample that arrives now. */
    boolean isFuture(long hostUs, long timeUs) {
        return timeUs > nowUs(hostUs) + intervalUs + LEAD_ALLOWED_US;
    }

    /** How long the IMU has been silent, by the host's clock. */
    public long sinceNewestUs(long hostUs) {
        return Math.max(0, Math.min(hostUs - newestHostUs, LARGEST_STAMP_US));
    }

    /** The usual time between IMU samples; 0 before there are two. */
    public long intervalUs() {
        return intervalUs;
    }

    /** How many IMU stamps were accepted. */
    public long count() {
        return count;
    }
}
