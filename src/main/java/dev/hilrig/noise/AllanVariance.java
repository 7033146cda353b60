package dev.hilrig.noise;

import java.util.ArrayList;
import java.util.List;

/**
 * The overlapping Allan variance of a stream (NIST SP 1065, equation 11), in memory that grows with the logarithm of
 * its length. Clusters of up to 100 samples start at every sample. Longer ones start at least 15 times in their own
 * length, since closer ones would tell nothing new.
 */
final class AllanVariance {
    private static final int[] SIZES = {1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100};
    private static final int DECADE = 10;
    private static final int FIRST_ABOVE_DECADE = 6;
    private static final int RING = 256;

    /** The variance of the means of clusters of this many samples. */
    record Cluster(long samples, double variance) {}

    private final Decimation finest = new Decimation(1);
    private final List<Decimation> levels = new ArrayList<>(List.of(finest));
    private double sum;

    AllanVariance() {
        finest.add(0);
    }

    void add(double value) {
        sum += value;
        long index = finest.count;
        for (int i = 0; index % levels.get(i).stride == 0; i++) {
            if (i + 1 == levels.size()) {
                Decimation coarser = new Decimation(levels.get(i).stride * DECADE);
                coarser.add(0);
                levels.add(coarser);
            }
            levels.get(i).add(sum);
        }
    }

    /** From one sample up to half of the stream. */
    List<Cluster> points() {
        List<Cluster> points = new ArrayList<>();
        for (Decimation level : levels) {
            for (int i = level.first; i < SIZES.length && level.count > 2L * SIZES[i]; i++) {
                long samples = SIZES[i] * level.stride;
                points.add(
                        new Cluster(samples, level.squares[i] / (level.count - 2L * SIZES[i]) / 2 / samples / samples));
            }
        }
        return points;
    }

    /** The running sum at every {@code stride}-th sample, and the squares of its second differences. */
    private static final class Decimation {
        final long stride;
        final int first;
        final double[] sums = new double[RING];
        final double[] squares = new double[SIZES.length];
        long count;

        Decimation(long stride) {
            this.stride = stride;
            first = stride == 1 ? 0 : FIRST_ABOVE_DECADE;
        }

        void add(double sum) {
            int at = (int) (count & (RING - 1));
            sums[at] = sum;
            for (int i = first; i < SIZES.length && count >= 2L * SIZES[i]; i++) {
                double change = sum - 2 * sums[(at - SIZES[i]) & (RING - 1)] + sums[(at - 2 * SIZES[i]) & (RING - 1)];
                squares[i] += change * change;
            }
            count++;
        }
    }
}
