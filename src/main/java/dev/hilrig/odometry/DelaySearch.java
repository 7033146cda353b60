package dev.hilrig.odometry;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Finds the shift in time at which two signals agree best. A positive delay means that the poses are late. */
final class DelaySearch {
    private static final double COARSE_STEP_S = 0.02;
    private static final double EARLIEST_S = -StampClock.OLDEST_S;
    private static final double LATEST_S = 1.5;

    /** Motion that repeats fits at several shifts, of which the smallest is the likeliest. */
    private static final double COST_PER_S = 0.2;

    private static final double FINE_STEP_S = 0.01;
    private static final int FINE_STEPS = 8;

    /** How far {@link #refine} looks to either side. */
    static final double REACH_S = FINE_STEP_S * FINE_STEPS;

    private DelaySearch() {}

    /** The best of all plausible shifts, to a coarse step; 0 if no misfit is a number. */
    static double coarse(DoubleUnaryOperator misfit) {
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (long step = Math.round(EARLIEST_S / COARSE_STEP_S); step * COARSE_STEP_S <= LATEST_S; step++) {
            double delayS = step * COARSE_STEP_S;
            double cost = (misfit.applyAsDouble(delayS) + 1e-4) * (1 + COST_PER_S * Math.abs(delayS));
            if (cost < least) {
                least = cost;
                best = delayS;
            }
        }
        return best;
    }

    /**
     * The minimum near a first guess. The function gives the sum of squares in each {@link Jackknife} block, over
     * {@code values} independent values in all. Unknown if the misfit has no minimum there.
     */
    static Measured refine(double guessS, double values, DoubleFunction<double[]> misfits) {
        double[][] curve = IntStream.rangeClosed(-FINE_STEPS, FINE_STEPS)
                .mapToObj(step -> misfits.apply(guessS + step * FINE_STEP_S))
                .toArray(double[][]::new);
        double[] whole = without(curve, Jackknife.NO_BLOCK);
        int at = lowest(whole);
        double curvature = (whole[at - 1] - 2 * whole[at] + whole[at + 1]) / (FINE_STEP_S * FINE_STEP_S);
        double formalS = Math.sqrt(2 * whole[at] / values / curvature);
        Measured steps = Jackknife.of(block -> vertex(without(curve, block)));
        return new Measured(
                guessS + (steps.value() - FINE_STEPS) * FINE_STEP_S, Math.max(formalS, steps.sigma() * FINE_STEP_S));
    }

    private static double[] without(double[][] curve, int block) {
        return Arrays.stream(curve)
                .mapToDouble(blocks -> Arrays.stream(blocks).sum() - (block < 0 ? 0 : blocks[block]))
                .toArray();
    }

    /** The lowest point that has two neighbours. */
    private static int lowest(double[] curve) {
        return IntStream.range(1, curve.length - 1)
                .reduce((a, b) -> curve[b] < curve[a] ? b : a)
                .orElseThrow();
    }

    /** Of the parabola through the lowest three points, in steps. NaN if it opens downwards or lies far outside. */
    private static double vertex(double[] curve) {
        int at = lowest(curve);
        double bend = curve[at - 1] - 2 * curve[at] + curve[at + 1];
        double offset = (curve[at - 1] - curve[at + 1]) / (2 * bend);
        return bend > 0 && Math.abs(offset) < FINE_STEPS ? at + offset : Double.NaN;
    }
}
