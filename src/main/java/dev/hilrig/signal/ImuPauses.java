package dev.hilrig.signal;

import java.util.Locale;

/** Tells pauses in the IMU's samples, as when logging stops between flights, from the intervals that give their rate. */
public final class ImuPauses {
    // A pause is as long as this many mean intervals, within these limits. After one, the navigator aligns again.
    private static final double INTERVALS = 5;
    private static final double MIN_S = 2;
    private static final double MAX_S = 6;

    private long lastUs = -1;
    private long intervals;
    private double sampledS;
    private int pauses;
    private double pausedS;

    /** Takes a sample's stamp, and returns the interval before it in seconds; NaN for the first, and after a pause. */
    public double add(long timeUs) {
        double intervalS = lastUs < 0 || timeUs < lastUs ? Double.NaN : (timeUs - lastUs) / 1e6;
        lastUs = timeUs;
        if (intervalS > (intervals == 0 ? MAX_S : Math.max(MIN_S, Math.min(MAX_S, INTERVALS / rateHz())))) {
            pauses++;
            pausedS += intervalS;
            return Double.NaN;
        }
        if (!Double.isNaN(intervalS)) {
            intervals++;
            sampledS += intervalS;
        }
        return intervalS;
    }

    public void rebooted() {
        lastUs = -1;
    }

    /** The rate outside the pauses. */
    public double rateHz() {
        return intervals / sampledS;
    }

    public int count() {
        return pauses;
    }

    public double pausedS() {
        return pausedS;
    }

    /** Such as "once, for 628 s". */
    public String description() {
        return pauses == 1
                ? String.format(Locale.ROOT, "once, for %.0f s", pausedS)
                : String.format(Locale.ROOT, "%d times, for %.0f s in all", pauses, pausedS);
    }
}
