package dev.hilrig.signal;

import java.util.Arrays;

/**
 * A ground track in bounded memory. A point is kept when it lies far enough from the last one kept, and that distance
 * doubles whenever the track is full, so an excursion stays while a hover costs nothing.
 */
public final class Track {
    /** Where a track comes from. */
    public enum TrackSource {
        TRUTH,
        GPS,
        AUTOPILOT,
        ESTIMATE
    }

    private static final int POINTS = 2000;

    private final double[] stampsS = new double[POINTS];
    private final double[] norths = new double[POINTS];
    private final double[] easts = new double[POINTS];
    private int size;
    private double spacingM = 0.02;

    public void add(double timeS, double northM, double eastM) {
        if (!Double.isFinite(northM + eastM)) {
            return;
        }
        while (size == POINTS) {
            thin();
        }
        keepIfFar(timeS, northM, eastM);
    }

    public double[] timesS() {
        return Arrays.copyOf(stampsS, size);
    }

    public double[] northsM() {
        return Arrays.copyOf(norths, size);
    }

    public double[] eastsM() {
        return Arrays.copyOf(easts, size);
    }

    private void thin() {
        spacingM *= 2;
        size = 0;
        for (int i = 0; i < POINTS; i++) {
            keepIfFar(stampsS[i], norths[i], easts[i]);
        }
    }

    private void keepIfFar(double timeS, double northM, double eastM) {
        if (size == 0 || Math.abs(northM - norths[size - 1]) + Math.abs(eastM - easts[size - 1]) >= spacingM) {
            stampsS[size] = timeS;
            norths[size] = northM;
            easts[size++] = eastM;
        }
    }
}
