package dev.hilrig.signal;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Single values of a signal at evenly spaced whole seconds: the first at or after each. Runs of one scenario pick the
 * same instants, so a campaign can average them across seeds, where they are independent, and test against chi-square.
 */
final class EpochSamples {
    private static final int MOST = 32;

    private final double[] values = new double[MOST];
    private long strideS = 1;

    EpochSamples() {
        Arrays.fill(values, Double.NaN);
    }

    void add(double timeS, double value) {
        long second = (long) timeS;
        while (second >= MOST * strideS && strideS < Integer.MAX_VALUE) {
            for (int i = 0; i < MOST; i++) {
                values[i] = 2 * i < MOST ? values[2 * i] : Double.NaN;
            }
            strideS *= 2;
        }
        // The stride is a power of two.
        long epoch = second >> Long.numberOfTrailingZeros(strideS);
        if (epoch * strideS == second && epoch >= 0 && epoch < MOST && Double.isNaN(values[(int) epoch])) {
            values[(int) epoch] = value;
        }
    }

    SortedMap<Long, Double> bySecond() {
        SortedMap<Long, Double> result = new TreeMap<>();
        for (int i = 0; i < MOST; i++) {
            if (!Double.isNaN(values[i])) {
                result.put(i * strideS, values[i]);
            }
        }
        return result;
    }
}
