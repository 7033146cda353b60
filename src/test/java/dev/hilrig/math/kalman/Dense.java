package dev.hilrig.math.kalman;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;

/** Bridges between the block kernel and EJML, the dense reference. */
public final class Dense {
    private Dense() {}

    public static SimpleMatrix of(Mat3 m) {
        return new SimpleMatrix(3, 3, true, m.xx, m.xy, m.xz, m.yx, m.yy, m.yz, m.zx, m.zy, m.zz);
    }

    public static SimpleMatrix of(Vec3 v) {
        return new SimpleMatrix(3, 1, true, v.x, v.y, v.z);
    }

    public static SimpleMatrix of(Covariance covariance) {
        SimpleMatrix result = new SimpleMatrix(3 * covariance.size(), 3 * covariance.size());
        for (int row = 0; row < covariance.size(); row++) {
            for (int column = 0; column < covariance.size(); column++) {
                put(result, row, column, covariance.get(row, column, new Mat3()));
            }
        }
        return result;
    }

    public static SimpleMatrix of(Jacobian rows, int blocks) {
        SimpleMatrix result = new SimpleMatrix(3, 3 * blocks);
        for (int n = 0; n < rows.count(); n++) {
            put(result, 0, rows.blockAt(n), rows.valueAt(n));
        }
        return result;
    }

    /** Sets one 3×3 block. */
    public static SimpleMatrix put(SimpleMatrix matrix, int row, int column, Mat3 block) {
        matrix.insertIntoThis(3 * row, 3 * column, of(block));
        return matrix;
    }

    /** The matrix exponential, by scaling, a Taylor series and squaring. */
    public static SimpleMatrix exp(SimpleMatrix matrix) {
        int halvings = Math.max(0, Math.getExponent(matrix.normF()) + 2);
        SimpleMatrix term = SimpleMatrix.identity(matrix.getNumRows());
        SimpleMatrix sum = term;
        for (int n = 1; n < 20; n++) {
            term = term.mult(matrix).divide(Math.scalb((double) n, halvings));
            sum = sum.plus(term);
        }
        for (int n = 0; n < halvings; n++) {
            sum = sum.mult(sum);
        }
        return sum;
    }

    public static double distance(SimpleMatrix a, SimpleMatrix b) {
        return a.minus(b).normF();
    }

    public static Vec3 randomVector(Random random, double sigma) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).scale(sigma);
    }

    static Mat3 randomBlock(Random random) {
        Vec3 x = randomVector(random, 0.5);
        Vec3 y = randomVector(random, 0.5);
        Vec3 z = randomVector(random, 0.5);
        return new Mat3().set(x.x, x.y, x.z, y.x, y.y, y.z, z.x, z.y, z.z);
    }

    /** Full and positive: a random symmetric matrix with a dominant diagonal. */
    public static Covariance randomCovariance(Random random, int blocks) {
        Covariance covariance = new Covariance(blocks);
        covariance.clear(blocks);
        for (int row = 0; row < blocks; row++) {
            covariance.addNoise(row, row, 1);
            for (int column = row; column < blocks; column++) {
                covariance.addNoise(row, column, randomBlock(random), 0.5 / blocks);
            }
        }
        return covariance;
    }
}
