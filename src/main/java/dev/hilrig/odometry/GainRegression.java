package dev.hilrig.odometry;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import java.util.ArrayList;
import java.util.List;

/** Least squares for the gain from a stream's motion to a reference's, beside nuisances that each have a prior. */
final class GainRegression {
    /** The nuisances come first, then the gain, then the reference. */
    private final int gainAt;

    /** The sums of the products of the columns, in each {@link Jackknife} block. */
    private final double[][][] blocks;

    private final double variance;

    /** There must be a pair. The map takes the stream's axes to the reference's. */
    GainRegression(List<MotionPair> pairs, Mat3 map, double floorSigma) {
        gainAt = pairs.get(0).nuisances().size();
        blocks = new double[Jackknife.BLOCKS][gainAt + 2][gainAt + 2];
        for (MotionPair pair : pairs) {
            List<Vec3> columns = new ArrayList<>(pair.nuisances());
            columns.add(map.times(pair.sent(), new Vec3()));
            columns.add(pair.reference());
            double[][] normal = blocks[Jackknife.blockOf(pair.timeS())];
            for (int row = 0; row < columns.size(); row++) {
                for (int column = 0; column < columns.size(); column++) {
                    normal[row][column] += columns.get(row).dot(columns.get(column));
                }
            }
        }
        // The noise is what is left when the nuisances are all but free.
        double left = eliminated(Jackknife.NO_BLOCK, floorSigma * floorSigma)[gainAt + 1][gainAt + 1];
        double freedom = Math.max(1, 3 * pairs.size() - 2 * gainAt);
        variance = PairSums.PAIRS_PER_INDEPENDENT * (left / freedom + floorSigma * floorSigma);
    }

    /** With the larger of its formal and its jackknife uncertainty. */
    Measured gain() {
        Measured gain = Jackknife.of(block -> {
            double[] equation = eliminated(block, variance)[gainAt];
            return equation[gainAt + 1] / equation[gainAt];
        });
        double formal = Math.sqrt(variance / eliminated(Jackknife.NO_BLOCK, variance)[gainAt][gainAt]);
        return new Measured(gain.value(), Math.max(formal, gain.sigma()));
    }

    /** The normal equations after Gaussian elimination. The priors weigh as much as one value of this variance. */
    private double[][] eliminated(int leftOut, double priorWeight) {
        int size = gainAt + 2;
        double[][] normal = new double[size][size];
        for (int row = 0; row < size; row++) {
            normal[row][row] = row < gainAt ? priorWeight : 0;
            for (int block = 0; block < blocks.length; block++) {
                for (int column = 0; column < size && block != leftOut; column++) {
                    normal[row][column] += blocks[block][row][column];
                }
            }
        }
        for (int pivot = 0; pivot <= gainAt; pivot++) {
            for (int row = pivot + 1; row < size; row++) {
                double factor = normal[row][pivot] / normal[pivot][pivot];
                for (int column = pivot; column < size; column++) {
                    normal[row][column] -= factor * normal[pivot][column];
                }
            }
        }
        return normal;
    }
}
