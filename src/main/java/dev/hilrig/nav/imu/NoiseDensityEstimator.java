package dev.hilrig.nav.imu;

import dev.hilrig.math.Vec3;
import java.util.stream.Stream;

/**
 * Estimates the white-noise density of a three-axis inertial sensor by the variate difference method. It uses high-order
 * differences, to which smooth motion contributes almost nothing.
 *
 * <p>White noise is the floor of the spectrum, so it is estimated in three bands and the least result is used. Differences
 * between samples include the rotors' vibration, which averages out and does no harm. Those between blocks of 40 ms include
 * the frame's rocking. Those between every other sample lie in the valley between the two. The higher bands miss the noise
 * that the autopilot's low-pass filter removed, and get an allowance for that.
 */
final class NoiseDensityEstimator {
    private static final double BLOCK_S = 0.039;
    private static final double MEMORY_S = 1;
    // Third and sixth differences of independent values have this many times their variance.
    private static final double THIRD_GAIN = 20;
    private static final double SIXTH_GAIN = 924;
    /** The same for third differences of triangular windows two blocks wide, each overlapping the last by half. */
    private static final double BLOCK_GAIN = 25.0 / 3;
    // A low-pass filter is assumed to reduce the power between samples, and in the valley, by these factors at most.
    private static final double FILTER_ALLOWANCE = 6;
    private static final double VALLEY_ALLOWANCE = 1.5;
    /** Slower samples do not fill a block. */
    private static final double SLOWEST_FOR_BLOCKS_S = 0.015;

    private final Differences samples = new Differences(3);
    private final Differences valley = new Differences(6);
    private final Differences blocks = new Differences(3);
    private final Vec3 sum = new Vec3();
    private final Vec3 rising = new Vec3();
    private final Vec3 previousRising = new Vec3();
    private final Vec3 window = new Vec3();
    private boolean odd;
    private int count;
    private double blockS;
    private double intervalS;

    void add(Vec3 reading, double meanIntervalS) {
        intervalS = meanIntervalS;
        samples.add(reading, meanIntervalS / THIRD_GAIN, meanIntervalS);
        odd = !odd;
        if (odd) {
            valley.add(reading, meanIntervalS / SIXTH_GAIN, 2 * meanIntervalS);
        }
        sum.add(reading);
        rising.addScaled(reading, count + 0.5);
        count++;
        blockS += meanIntervalS;
        if (blockS >= BLOCK_S) {
            rising.scale(1.0 / count / count);
            blocks.add(
                    window.set(previousRising).addScaled(sum, 1.0 / count).subtract(rising),
                    blockS / BLOCK_GAIN,
                    blockS);
            previousRising.set(rising);
            sum.fill(0);
            rising.fill(0);
            count = 0;
            blockS = 0;
        }
    }

    /** The squared density on one axis. */
    double power(int axis) {
        double betweenSamples = samples.power.get(axis);
        double inHigherBands = Math.min(FILTER_ALLOWANCE * betweenSamples, VALLEY_ALLOWANCE * valley.power.get(axis));
        return intervalS > SLOWEST_FOR_BLOCKS_S ? betweenSamples : Math.min(inHigherBands, blocks.power.get(axis));
    }

    /** The variance of single samples, summed over the axes. */
    double sampleVariance() {
        return intervalS > 0 ? (samples.power.x + samples.power.y + samples.power.z) / intervalS : 0;
    }

    /** A running mean of squared differences of one order. */
    private static final class Differences {
        private static final double MAX_WEIGHT = 0.15;

        private final Vec3 power = new Vec3();
        /** The last value, and its differences of each lower order. */
        private final Vec3[] last;

        /** Counts from the first full difference. The first block's window is half empty, so it waits one value more. */
        private long count;

        Differences(int order) {
            last = Stream.generate(Vec3::new).limit(order).toArray(Vec3[]::new);
            count = -order - 1L;
        }

        void add(Vec3 value, double scale, double dtS) {
            double x = value.x;
            double y = value.y;
            double z = value.z;
            for (Vec3 before : last) {
                double dx = x - before.x;
                double dy = y - before.y;
                double dz = z - before.z;
                before.set(x, y, z);
                x = dx;
                y = dy;
                z = dz;
            }
            if (++count > 0) {
                double weight = Math.min(MAX_WEIGHT, dtS / MEMORY_S);
                if (weight * count < 1) {
                    weight = 1.0 / count;
                }
                power.x += weight * (x * x * scale - power.x);
                power.y += weight * (y * y * scale - power.y);
                power.z += weight * (z * z * scale - power.z);
            }
        }
    }
}
