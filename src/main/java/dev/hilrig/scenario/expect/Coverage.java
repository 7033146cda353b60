package dev.hilrig.scenario.expect;

import dev.hilrig.scenario.model.Expectation;

/**
 * How much of a window a signal's values cover. An interval between two values is a silence if it is several times the usual
 * one, so a slow sensor covers its window as well as a fast one does.
 */
final class Coverage {
    private static final double SHORTEST_SILENCE_S = 0.5;
    private static final double USUAL_INTERVALS = 3;

    private double lastS = Double.NEGATIVE_INFINITY;
    private double logIntervals;
    private long intervals;
    private double silentS;

    /** Takes the time of every value of the run, with the window as far as it is known. */
    void value(double timeS, double fromS, double toS) {
        silentS += silenceUntil(timeS, fromS, toS);
        if (timeS > lastS && Double.isFinite(lastS)) {
            logIntervals += StrictMath.log(timeS - lastS);
            intervals++;
        }
        lastS = timeS;
    }

    /** The window's silent time before the newest value. */
    double silentS() {
        return silentS;
    }

    /** The window's share of the time from the newest value to {@code timeS}, if that is a silence; else 0. */
    double silenceUntil(double timeS, double fromS, double toS) {
        boolean silent = timeS - lastS > SHORTEST_SILENCE_S && timeS - lastS > longestIntervalS();
        return silent ? Math.max(0, Math.min(timeS, toS) - Math.max(lastS, fromS)) : 0;
    }

    /** The longest interval that is no silence. It goes by the geometric mean, which a few long silences hardly move. */
    double longestIntervalS() {
        return intervals == 0
                ? Expectation.USUAL_MAX_GAP_S
                : USUAL_INTERVALS * StrictMath.exp(logIntervals / (double) intervals);
    }
}
