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

    /** The lowest and the highest value of each span, side by side. */
    private final float[] extremes = new float[2 * SPANS];

    /** The spans from here on are empty, whatever the array holds. */
    private int filled;

    private double spansPerSecond = 1 / FINEST_S;

    // The span being filled is kept apart: a hundred traces writing into their arrays at each step miss the cache.
    private int openSpan;
    private double openFromS;
    private double openToS;
    private double openLow = Double.POSITIVE_INFINITY;
    private double openHigh = Double.NEGATIVE_INFINITY;

    Trace() {}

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
        return extremes(-1, spanS, count);
    }

    /** The highest value in each of {@code count} spans from time 0; NaN where there was none. */
    public double[] highs(double spanS, int count) {
        return extremes(1, spanS, count);
    }

    private double[] extremes(int sign, double spanS, int count) {
        store();
        int joined = (int) Math.min(SPANS, Math.max(1, Math.round(spanS * spansPerSecond)));
        double[] result = new double[count];
        Arrays.fill(result, Double.NaN);
        for (int i = 0; i < filled && i / joined < count; i++) {
            float low = extremes[2 * i];
            float high = extremes[2 * i + 1];
            float value = sign < 0 ? low : high;
            if (low <= high && !(sign * value <= sign * result[i / joined])) {
                result[i / joined] = value;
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

    /** Time nearly always moves on, and then the array is only written, which need not wait for memory. */
    private void store() {
        if (openSpan < filled) {
            put(
                    openSpan,
                    Math.min(extremes[2 * openSpan], (float) openLow),
                    Math.max(extremes[2 * openSpan + 1], (float) openHigh));
        } else {
            emptyUpTo(openSpan);
            put(filled++, (float) openLow, (float) openHigh);
        }
        openLow = Double.POSITIVE_INFINITY;
        openHigh = Double.NEGATIVE_INFINITY;
    }

    private void joinNeighbours() {
        emptyUpTo(filled + filled % 2);
        filled /= 2;
        for (int i = 0; i < filled; i++) {
            put(i, Math.min(extremes[4 * i], extremes[4 * i + 2]), Math.max(extremes[4 * i + 1], extremes[4 * i + 3]));
        }
        spansPerSecond /= 2;
    }

    private void emptyUpTo(int span) {
        while (filled < span) {
            put(filled++, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY);
        }
    }

    private void put(int span, float low, float high) {
        extremes[2 * span] = low;
        extremes[2 * span + 1] = high;
    }
}
