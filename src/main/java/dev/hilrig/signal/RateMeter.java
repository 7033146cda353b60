package dev.hilrig.signal;

/** Measures the rate, gaps and jitter of one stream, over a sliding second of ten slices. */
final class RateMeter {
    static final int SLICES_PER_SECOND = 10;

    private final int[] arrivals = new int[SLICES_PER_SECOND];
    private final int[] intervals = new int[SLICES_PER_SECOND];
    private final double[] sumsS = new double[SLICES_PER_SECOND];
    private final double[] squaresS2 = new double[SLICES_PER_SECOND];
    private int slice;
    private double lastS = Double.NaN;
    private long lastHostUs;
    private double longestGapS;

    void tick(double nowS, long hostUs) {
        arrivals[slice]++;
        if (started()) {
            longestGapS = Math.max(longestGapS, nowS - lastS);
            double intervalS = (hostUs - lastHostUs) * 1e-6;
            intervals[slice]++;
            sumsS[slice] += intervalS;
            squaresS2[slice] += intervalS * intervalS;
        }
        lastS = nowS;
        lastHostUs = hostUs;
    }

    boolean started() {
        return !Double.isNaN(lastS);
    }

    double rateHz() {
        int total = 0;
        for (int count : arrivals) {
            total += count;
        }
        return total;
    }

    /** The longest wait that ended in this slice or still goes on; NaN before the first arrival. */
    double gapS(double nowS) {
        return Math.max(longestGapS, nowS - lastS);
    }

    /** On the host's clock; NaN with fewer than two intervals. */
    double jitterS() {
        int count = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < SLICES_PER_SECOND; i++) {
            count += intervals[i];
            sum += sumsS[i];
            squares += squaresS2[i];
        }
        return count < 2 ? Double.NaN : Math.sqrt(Math.max(0, squares / count - (sum / count) * (sum / count)));
    }

    void nextSlice() {
        slice = (slice + 1) % SLICES_PER_SECOND;
        arrivals[slice] = 0;
        intervals[slice] = 0;
        sumsS[slice] = 0;
        squaresS2[slice] = 0;
        longestGapS = 0;
    }
}
