package dev.hilrig.odometry;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/** The few operations that the fits need beyond {@link Mat3}'s. Each gives a new object unless it says otherwise. */
final class Matrices {
    private Matrices() {}

    /** Adds {@code a bᵀ} to the sum, in place. */
    static void addOuter(Mat3 sum, Vec3 a, Vec3 b) {
        sum.xx += a.x * b.x;
        sum.xy += a.x * b.y;
        sum.xz += a.x * b.z;
        sum.yx += a.y * b.x;
        sum.yy += a.y * b.y;
        sum.yz += a.y * b.z;
        sum.zx += a.z * b.x;
        sum.zy += a.z * b.y;
        sum.zz += a.z * b.z;
    }

    static double trace(Mat3 m) {
        return m.xx + m.yy + m.zz;
    }

    /** The sum of the products of their entries. */
    static double dot(Mat3 a, Mat3 b) {
        return trace(product(a, transposed(b)));
    }

    static Mat3 product(Mat3 a, Mat3 b) {
        return new Mat3().setProduct(a, b);
    }

    static Mat3 transposed(Mat3 m) {
        return new Mat3().set(m).transpose();
    }

    static Mat3 ofRows(Vec3 x, Vec3 y, Vec3 z) {
        return new Mat3().set(x.x, x.y, x.z, y.x, y.y, y.z, z.x, z.y, z.z);
    }

    static Vec3 row(Mat3 m, int row) {
        return new Vec3(m.get(row, 0), m.get(row, 1), m.get(row, 2));
    }

    static Vec3 axis(int axis) {
        return new Vec3().set(axis, 1);
    }

    static double determinant(Mat3 m) {
        return row(m, 0).dot(new Vec3().setCross(row(m, 1), row(m, 2)));
    }

    static Mat3 inverse(Mat3 m) {
        return ofRows(
                        new Vec3().setCross(row(m, 1), row(m, 2)),
                        new Vec3().setCross(row(m, 2), row(m, 0)),
                        new Vec3().setCross(row(m, 0), row(m, 1)))
                .transpose()
                .scale(1 / determinant(m));
    }

    static Mat3 aboutDown(double angleRad) {
        return new Mat3().setRotation(new Quat().setEuler(0, 0, angleRad));
    }

    /** The rotation vector from one attitude to another, in the body frame. */
    static Vec3 turn(Quat from, Quat to) {
        return new Quat().setDifference(from, to).log(new Vec3());
    }

    static double angleRad(Vec3 a, Vec3 b) {
        return Math.atan2(new Vec3().setCross(a, b).norm(), a.dot(b));
    }
}
