package dev.hilrig.rinex;

/** How far GPS time is ahead of the IMU's clock, from pairs of the two that jitter, drift, and now and then jump. */
final class ClockTie {
    // From 2005 to 2100. An earlier time is counted from the boot, or from a clock that nothing has set.
    private static final long EARLIEST_US = 1304 * GpsTime.WEEK_S * 1_000_000;
    private static final long LATEST_US = 6260 * GpsTime.WEEK_S * 1_000_000;

    private static final double MEMORY_US = 30e6;
    private static final double JUMP_US = 500_000;
    private static final int PAIRS_TO_CONFIRM_JUMP = 3;

    private double offsetUs;
    private long pairs;
    private long lastStampUs;
    private int disagreements;

    void add(long stampUs, long gpsTimeUs) {
        if (gpsTimeUs < EARLIEST_US || gpsTimeUs > LATEST_US || stampUs < 0) {
            return;
        }
        double errorUs = (double) (gpsTimeUs - stampUs) - offsetUs;
        if (isKnown() && Math.abs(errorUs) > JUMP_US) {
            if (++disagreements < PAIRS_TO_CONFIRM_JUMP) {
                return;
            }
            forget();
        }
        disagreements = 0;
        offsetUs += errorUs * Math.max(1.0 / ++pairs, Math.min(1, (double) (stampUs - lastStampUs) / MEMORY_US));
        lastStampUs = stampUs;
    }

    void forget() {
        pairs = 0;
    }

    boolean isKnown() {
        return pairs > 0;
    }

    long offsetUs() {
        return Math.round(offsetUs);
    }
}
