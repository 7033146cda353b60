package dev.hilrig.odometry;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;

/** The sums of squares and products of pairs of vectors, from which a linear map from x to y is fitted. */
final class PairSums {
    /** Neighbouring windows overlap and share their errors, so this many count as one. */
    static final double PAIRS_PER_INDEPENDENT = 4;

    final Mat3 yx = new Mat3();
    final Mat3 xx = new Mat3();
    double yy;
    int count;

    private final Vec3 sumX = new Vec3();
    private final Vec3 sumY = new Vec3();

    /** Adds a pair, unless a part of it is not finite. */
    void add(Vec3 x, Vec3 y) {
        if (x.isFinite() && y.isFinite()) {
            Matrices.addOuter(yx, y, x);
            Matrices.addOuter(xx, x, x);
            yy += y.dot(y);
            sumX.add(x);
            sumY.add(y);
            count++;
        }
    }

    /** Takes the means out, and with them a sensor's bias. Call it once, after the last pair. */
    PairSums centred() {
        if (count > 0) {
            Vec3 negatedMeanX = sumX.copy().scale(-1.0 / count);
            Matrices.addOuter(yx, sumY, negatedMeanX);
            Matrices.addOuter(xx, sumX, negatedMeanX);
            yy -= sumY.dot(sumY) / count;
        }
        return this;
    }

    /** Σ|y − R x|² for a rotation R. */
    double misfit(Mat3 rotation) {
        return yy + Matrices.trace(xx) - 2 * Matrices.dot(rotation, yx);
    }

    /** Σ|y − k R x|² for a rotation or reflection R, at the best gain k that is not negative. */
    double scaledMisfit(Mat3 rotation) {
        double product = Math.max(0, Matrices.dot(rotation, yx));
        return product == 0 ? yy : Math.max(0, yy - product * product / Matrices.trace(xx));
    }

    /** Σ|y − M x|² for the best of all matrices M. */
    double leastMisfit() {
        Mat3 inverse = Matrices.inverse(new Mat3().set(xx).addDiagonal(1e-6 * Matrices.trace(xx) + 1e-12));
        return Math.max(0, yy - Matrices.dot(Matrices.product(yx, inverse), yx));
    }

    /**
     * What a misfit is divided by to give a χ², when the best fit leaves {@code least}. The noises of x and y also agree
     * by chance, which matters when there is little signal.
     */
    double variance(double least, double floorSigma) {
        double noise = least / Math.max(1, 3 * count - 9) + floorSigma * floorSigma;
        double signal = Math.max(yy - least, noise);
        return noise * (PAIRS_PER_INDEPENDENT + 3 * count * noise / signal);
    }
}
