package dev.hilrig.odometry;

import java.util.function.IntToDoubleFunction;

/**
 * The delete-a-block jackknife: the uncertainty of a fit, from how it changes when each block of time is left out. Unlike
 * the formal one, it holds for errors that are correlated, or that grow with the motion.
 */
final class Jackknife {
    static final int BLOCKS = 10;

    /** Stands for leaving no block out. */
    static final int NO_BLOCK = -1;

    private static final double SLICE_S = 3;

    private Jackknife() {}

    /** Slices of time are dealt out in turn, so that a short burst of motion falls into several blocks. */
    static int blockOf(double timeS) {
        return Math.floorMod((long) (timeS / SLICE_S), BLOCKS);
    }

    static Measured of(IntToDoubleFunction fitWithout) {
        double whole = fitWithout.applyAsDouble(NO_BLOCK);
        double squares = 0;
        for (int block = 0; block < BLOCKS; block++) {
            double change = fitWithout.applyAsDouble(block) - whole;
            squares += change * change;
        }
        return new Measured(whole, Math.sqrt(squares * (BLOCKS - 1) / BLOCKS));
    }
}
