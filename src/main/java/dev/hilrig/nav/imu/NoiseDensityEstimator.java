package dev.hilrig.nav.imu;

import dev.hilrig.math.Vec3;

/**
 * Estimates the white-noise density of a three-axis inertial sensor by the variate difference method. It uses third
 * differences, to which smooth motion contributes almost nothing.
 *
 * <p>White noise is the floor of the spectrum, so it is estimated in three bands and the least result is used. Differences
 * between samples include the rotors' vibration, which averages out and does no harm. Those between blocks of 40 ms include
 * the frame's rocking. Those between pairs of samples lie in the valley between the two. The higher bands miss the noise
 * that the autopilot's low-pass filter removed, and get an allowance for that.
 */
final class NoiseDensityEstimator {
    private static final double BLOCK_S = 0.039;
    private static final double MEMORY_S = 1;

    /** Third differences of independent values have 20 times their variance. */
    private static final double SAMPLE_GAIN = 20;

    /** The same for triangular windows two blocks wide, each overlapping the last by half. */
    private static final double BLOCK_GAIN = 25.0 / 3;

    /** A low-pass filter is assumed to reduce the power between samples by this factor at most. */
    private static final double FILTER_ALLOWANCE = 6;

    private static final double PAIR_ALLOWANCE = 2;

    /** Slower samples do not fill a block. */
    private static final double SLOWEST_FOR_BLOCKS_S = 0.015;

    private final ThirdDifferences samples = new ThirdDifferences();
    private final BlockMeans blocks = new BlockMeans(BLOCK_S);
    private final BlockMeans pairs = new BlockMeans(0);
    private double intervalS;

    void add(Vec3 reading, double meanIntervalS) {
        intervalS = meanIntervalS;
        samples.add(reading, meanIntervalS / SAMPLE_GAIN, meanIntervalS);
        blocks.add(reading, meanIntervalS);
        pairs.add(reading, meanIntervalS);
    }

    /** The squared density on one axis. */
    double power(int axis) {
        double betweenSamples = samples.power.get(axis);
        return intervalS > SLOWEST_FOR_BLOCKS_S
                ? betweenSamples
                : Math.min(Math.min(FILTER_ALLOWANCE * betweenSamples, blocks.differences.power.get(axis)), PAIR_ALLOWANCE * pairs.differences.power.get(axis));
    }

    /** The variance of single samples, summed over the axes. */
    double sampleVariance() {
        return intervalS > 0 ? (samples.power.x + samples.power.y + samples.power.z) / intervalS : 0;
    }

    /** The third differences between overlapping triangular windows, of two samples or more. */
    private static final class BlockMeans {
        private final double lengthS;
        private final ThirdDifferences differences = new ThirdDifferences();
        private final Vec3 sum = new Vec3();
        private final Vec3 rising = new Vec3();
        private final Vec3 previousRising = new Vec3();
        private final Vec3 window = new Vec3();
        private int count;
        private double blockS;

        BlockMeans(double lengthS) {
            this.lengthS = lengthS;
        }

        void add(Vec3 reading, double intervalS) {
            sum.add(reading);
            rising.addScaled(reading, count + 0.5);
            count++;
            blockS += intervalS;
            if (blockS >= lengthS && count > 1) {
                rising.scale(1.0 / count / count);
                differences.add(window.set(previousRising).addScaled(sum, 1.0 / count).subtract(rising), blockS / BLOCK_GAIN, blockS);
                previousRising.set(rising);
                sum.fill(0);
                rising.fill(0);
                count = 0;
                blockS = 0;
            }
        }
    }

    /** A running mean of squared third differences. */
    private static final class ThirdDifferences {
        /** A third difference needs three earlier values, and the first block's window is half empty. */
        private static final int WARM_UP = 4;

        private static final double MAX_WEIGHT = 0.15;

        private final Vec3 power = new Vec3();
        private final Vec3 last = new Vec3();
        private final Vec3 first = new Vec3();
        private final Vec3 second = new Vec3();
        private long count;

        void add(Vec3 value, double scale, double dtS) {
            double x = value.x - last.x - first.x - second.x;
            double y = value.y - last.y - first.y - second.y;
            double z = value.z - last.z - first.z - second.z;
            second.set(second.x + x, second.y + y, second.z + z);
            first.add(second);
            last.set(value);
            if (++count > WARM_UP) {
                double weight = Math.min(MAX_WEIGHT, dtS / MEMORY_S);
                if (weight * (count - WARM_UP) < 1) {
                    weight = 1.0 / (count - WARM_UP);
                }
                power.x += weight * (x * x * scale - power.x);
                power.y += weight * (y * y * scale - power.y);
                power.z += weight * (z * z * scale - power.z);
            }
        }
    }
}
