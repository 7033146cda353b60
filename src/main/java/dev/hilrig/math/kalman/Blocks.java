package dev.hilrig.math.kalman;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;

/** Fused 3×3 operations, spelled out so that they run without loops or bounds checks. Each returns its first argument. */
public final class Blocks {
    private Blocks() {}

    /** {@code C += A B}. */
    public static Mat3 addProduct(Mat3 c, Mat3 a, Mat3 b) {
        return c.set(
                c.xx + (a.xx * b.xx + a.xy * b.yx + a.xz * b.zx),
                c.xy + (a.xx * b.xy + a.xy * b.yy + a.xz * b.zy),
                c.xz + (a.xx * b.xz + a.xy * b.yz + a.xz * b.zz),
                c.yx + (a.yx * b.xx + a.yy * b.yx + a.yz * b.zx),
                c.yy + (a.yx * b.xy + a.yy * b.yy + a.yz * b.zy),
                c.yz + (a.yx * b.xz + a.yy * b.yz + a.yz * b.zz),
                c.zx + (a.zx * b.xx + a.zy * b.yx + a.zz * b.zx),
                c.zy + (a.zx * b.xy + a.zy * b.yy + a.zz * b.zy),
                c.zz + (a.zx * b.xz + a.zy * b.yz + a.zz * b.zz));
    }

    /** {@code C = A Bᵀ}. */
    public static Mat3 setProductTransposed(Mat3 c, Mat3 a, Mat3 b) {
        return c.set(
                a.xx * b.xx + a.xy * b.xy + a.xz * b.xz,
                a.xx * b.yx + a.xy * b.yy + a.xz * b.yz,
                a.xx * b.zx + a.xy * b.zy + a.xz * b.zz,
                a.yx * b.xx + a.yy * b.xy + a.yz * b.xz,
                a.yx * b.yx + a.yy * b.yy + a.yz * b.yz,
                a.yx * b.zx + a.yy * b.zy + a.yz * b.zz,
                a.zx * b.xx + a.zy * b.xy + a.zz * b.xz,
                a.zx * b.yx + a.zy * b.yy + a.zz * b.yz,
                a.zx * b.zx + a.zy * b.zy + a.zz * b.zz);
    }

    /** {@code C += A Bᵀ}. */
    public static Mat3 addProductTransposed(Mat3 c, Mat3 a, Mat3 b) {
        return c.set(
                c.xx + (a.xx * b.xx + a.xy * b.xy + a.xz * b.xz),
                c.xy + (a.xx * b.yx + a.xy * b.yy + a.xz * b.yz),
                c.xz + (a.xx * b.zx + a.xy * b.zy + a.xz * b.zz),
                c.yx + (a.yx * b.xx + a.yy * b.xy + a.yz * b.xz),
                c.yy + (a.yx * b.yx + a.yy * b.yy + a.yz * b.yz),
                c.yz + (a.yx * b.zx + a.yy * b.zy + a.yz * b.zz),
                c.zx + (a.zx * b.xx + a.zy * b.xy + a.zz * b.xz),
                c.zy + (a.zx * b.yx + a.zy * b.yy + a.zz * b.yz),
                c.zz + (a.zx * b.zx + a.zy * b.zy + a.zz * b.zz));
    }

    /** {@code C −= A Bᵀ}. */
    public static Mat3 subtractProductTransposed(Mat3 c, Mat3 a, Mat3 b) {
        return c.set(
                c.xx - (a.xx * b.xx + a.xy * b.xy + a.xz * b.xz),
                c.xy - (a.xx * b.yx + a.xy * b.yy + a.xz * b.yz),
                c.xz - (a.xx * b.zx + a.xy * b.zy + a.xz * b.zz),
                c.yx - (a.yx * b.xx + a.yy * b.xy + a.yz * b.xz),
                c.yy - (a.yx * b.yx + a.yy * b.yy + a.yz * b.yz),
                c.yz - (a.yx * b.zx + a.yy * b.zy + a.yz * b.zz),
                c.zx - (a.zx * b.xx + a.zy * b.xy + a.zz * b.xz),
                c.zy - (a.zx * b.yx + a.zy * b.yy + a.zz * b.yz),
                c.zz - (a.zx * b.zx + a.zy * b.zy + a.zz * b.zz));
    }

    /** {@code C += k Aᵀ}. */
    public static Mat3 addTransposed(Mat3 c, Mat3 a, double k) {
        return c.set(
                c.xx + k * a.xx,
                c.xy + k * a.yx,
                c.xz + k * a.zx,
                c.yx + k * a.xy,
                c.yy + k * a.yy,
                c.yz + k * a.zy,
                c.zx + k * a.xz,
                c.zy + k * a.yz,
                c.zz + k * a.zz);
    }

    /** {@code C += k (A + Aᵀ)}, which keeps a symmetric C exactly symmetric. */
    public static Mat3 addSymmetrised(Mat3 c, Mat3 a, double k) {
        return c.set(
                c.xx + k * (a.xx + a.xx),
                c.xy + k * (a.xy + a.yx),
                c.xz + k * (a.xz + a.zx),
                c.yx + k * (a.yx + a.xy),
                c.yy + k * (a.yy + a.yy),
                c.yz + k * (a.yz + a.zy),
                c.zx + k * (a.zx + a.xz),
                c.zy + k * (a.zy + a.yz),
                c.zz + k * (a.zz + a.zz));
    }

    /** {@code C = u vᵀ}. */
    public static Mat3 setOuter(Mat3 c, Vec3 u, Vec3 v) {
        return c.set(u.x * v.x, u.x * v.y, u.x * v.z, u.y * v.x, u.y * v.y, u.y * v.z, u.z * v.x, u.z * v.y, u.z * v.z);
    }

    /** {@code C = diag(d) C}. */
    public static Mat3 scaleRows(Mat3 c, Vec3 d) {
        return c.set(
                c.xx * d.x,
                c.xy * d.x,
                c.xz * d.x,
                c.yx * d.y,
                c.yy * d.y,
                c.yz * d.y,
                c.zx * d.z,
                c.zy * d.z,
                c.zz * d.z);
    }

    /** {@code C = C diag(d)}. */
    public static Mat3 scaleColumns(Mat3 c, Vec3 d) {
        return c.set(
                c.xx * d.x,
                c.xy * d.y,
                c.xz * d.z,
                c.yx * d.x,
                c.yy * d.y,
                c.yz * d.z,
                c.zx * d.x,
                c.zy * d.y,
                c.zz * d.z);
    }

    /** {@code C = diag(d)}. */
    public static Mat3 setDiagonal(Mat3 c, Vec3 d) {
        return c.set(d.x, 0, 0, 0, d.y, 0, 0, 0, d.z);
    }

    /** Sets the first row to {@code v} and the others to zero. */
    public static Mat3 setFirstRow(Mat3 c, Vec3 v) {
        return c.set(v.x, v.y, v.z, 0, 0, 0, 0, 0, 0);
    }

    /** Sets one entry, and the others to zero. */
    public static Mat3 setSingle(Mat3 c, int row, int column, double value) {
        int at = 3 * row + column;
        return c.set(
                at == 0 ? value : 0,
                at == 1 ? value : 0,
                at == 2 ? value : 0,
                at == 3 ? value : 0,
                at == 4 ? value : 0,
                at == 5 ? value : 0,
                at == 6 ? value : 0,
                at == 7 ? value : 0,
                at == 8 ? value : 0);
    }
}
