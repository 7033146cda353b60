package dev.hilrig.sim.physics;

import dev.hilrig.math.Vec3;
import java.util.SplittableRandom;

/**
 * One source's random numbers. Each source has a stream of its own, so that changing one sensor leaves the others' noise
 * as it was. The JDK does not promise the same Gaussians in every release, so they come from Marsaglia and Tsang's
 * ziggurat here.
 */
public final class NoiseSource {
    private static final int LAYERS = 128;
    private static final double TAIL_START = 3.442619855899;
    private static final double LAYER_AREA = 9.91256303526217e-3;

    /** Each layer's half-width, from the base up; the base's is stretched to cover the tail's area. */
    private static final double[] WIDTH = widths();

    private final SplittableRandom bits;

    public NoiseSource(long seed, String source) {
        // The seed is hashed first, so that nearby seeds with different names do not give the same stream.
        bits = new SplittableRandom(new SplittableRandom(seed).nextLong() ^ source.hashCode()).split();
    }

    /** From 0 up to 1. */
    public double uniform() {
        return (bits.nextLong() >>> 11) * 0x1p-53;
    }

    /** With mean 0 and standard deviation 1. */
    public double gaussian() {
        while (true) {
            long word = bits.nextLong();
            int layer = (int) word & (LAYERS - 1);
            double x = (word >> 11) * 0x1p-52 * WIDTH[layer];
            if (Math.abs(x) < WIDTH[layer + 1]) {
                return x;
            }
            if (layer == 0) {
                return Math.copySign(tail(), x);
            }
            double floor = density(WIDTH[layer]);
            if (floor + uniform() * (density(WIDTH[layer + 1]) - floor) < density(x)) {
                return x;
            }
        }
    }

    /** Adds independent Gaussian noise to each axis. */
    public Vec3 addTo(Vec3 v, double sigma) {
        return sigma == 0 ? v : v.set(v.x + sigma * gaussian(), v.y + sigma * gaussian(), v.z + sigma * gaussian());
    }

    private double tail() {
        while (true) {
            double x = -StrictMath.log(1 - uniform()) / TAIL_START;
            if (-2 * StrictMath.log(1 - uniform()) > x * x) {
                return TAIL_START + x;
            }
        }
    }

    private static double density(double x) {
        return StrictMath.exp(-0.5 * x * x);
    }

    private static double[] widths() {
        double[] widths = new double[LAYERS + 1];
        widths[0] = LAYER_AREA / density(TAIL_START);
        widths[1] = TAIL_START;
        for (int i = 2; i < LAYERS; i++) {
            widths[i] = Math.sqrt(-2 * StrictMath.log(LAYER_AREA / widths[i - 1] + density(widths[i - 1])));
        }
        return widths;
    }
}
