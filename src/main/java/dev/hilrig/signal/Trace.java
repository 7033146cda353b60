package dev.hilrig.signal;

import java.util.Arrays;

/**
 * A signal for plotting, by min-max decimation: the lowest and highest value in each of a row of equal spans of time. When
 * the row is full, neighbours are joined, so no spike is ever lost. All traces have spans that are powers of two times
 * {@link #FINEST_S}, and so line up.
 */
public final class Trace {
    public static final double FINEST_S = 0.025;
    public static final int SPANS = 2048;

    private final float[] lows = new float[SPANS];
    private final float[] highs = new float[SPANS];
    private double spansPerSecond = 1 / FINEST_S;

    // The span being filled is kept apart: a hundred traces writing into their arrays at each step miss the cache.
    private int openSpan;
    private double openFromS;
    private double openToS;
    private double openLow = Double.POSITIVE_INFINITY;
    private double openHigh = Double.NEGATIVE_INFINITY;

    Trace() {
        clearFrom(0);
    }

    void add(double timeS, double value) {
        if (!(timeS >= openFromS && timeS < openToS)) {
            if (!(timeS >= 0 && timeS < Double.POSITIVE_INFINITY)) {
                return;
            }
            open(timeS);
        }
        if (value < openLow) {
            openLow = value;
        }
        if (value > openHigh) {
            openHigh = value;
        }
    }

    /** The narrowest span that covers {@code durationS} in fewer than {@code most} spans, and that every trace can give. */
    public static double spanFor(double durationS, int most) {
        double spanS = FINEST_S;
        while (durationS / spanS >= Math.min(most, SPANS)) {
            spanS *= 2;
        }
        return spanS;
    }

    /** The lowest value in each of {@code count} spans from time 0; NaN where there was none. */
    public double[] lows(double spanS, int count) {
        return extremes(lows, -1, spanS, count);
    }

    /** The highest value in each of {@code count} spans from time 0; NaN where there was none. */
    public double[] highs(double spanS, int count) {
        return extremes(highs, 1, spanS, count);
    }

    private double[] extremes(float[] values, int sign, double spanS, int count) {
        store();
        long joined = Math.max(1, Math.round(spanS * spansPerSecond));
        double[] result = new double[count];
        Arrays.fill(result, Double.NaN);
        for (int i = 0; i < SPANS && i / joined < count; i++) {
            int at = (int) (i / joined);
            if (lows[i] <= highs[i] && (Double.isNaN(result[at]) || sign * values[i] > sign * result[at])) {
                result[at] = values[i];
            }
        }
        return result;
    }

    private void open(double timeS) {
        store();
        while (timeS * spansPerSecond >= SPANS) {
            joinNeighbours();
        }
        openSpan = (int) (timeS * spansPerSecond);
        openFromS = openSpan / spansPerSecond;
        openToS = (openSpan + 1) / spansPerSecond;
    }

    private void store() {
        lows[openSpan] = Math.min(lows[openSpan], (float) openLow);
        highs[openSpan] = Math.max(highs[openSpan], (float) openHigh);
        openLow = Double.POSITIVE_INFINITY;
        openHigh = Double.NEGATIVE_INFINITY;
    }

    private void joinNeighbours() {
        for (int i = 0; i < SPANS / 2; i++) {
            lows[i] = Math.min(lows[2 * i], lows[2 * i + 1]);
            highs[i] = Math.max(highs[2 * i], highs[2 * i + 1]);
        }
        clearFrom(SPANS / 2);
        spansPerSecond /= 2;
    }

    private void clearFrom(int span) {
        Arrays.fill(lows, span, SPANS, Float.POSITIVE_INFINITY);
        Arrays.fill(highs, span, SPANS, Float.NEGATIVE_INFINITY);
    }
}
