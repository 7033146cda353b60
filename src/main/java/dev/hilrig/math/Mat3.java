package dev.hilrig.math;

/** A mutable 3×3 matrix; {@code xy} is row x, column y. An argument may be this matrix itself. */
public final class Mat3 {
    public double xx;
    public double xy;
    public double xz;
    public double yx;
    public double yy;
    public double yz;
    public double zx;
    public double zy;
    public double zz;

    /** All zeros. */
    public Mat3() {}

    /** Sets the entries row by row. */
    public Mat3 set(double xx, double xy, double xz, double yx, double yy, double yz, double zx, double zy, double zz) {
        this.xx = xx;
        this.xy = xy;
        this.xz = xz;
        this.yx = yx;
        this.yy = yy;
        this.yz = yz;
        this.zx = zx;
        this.zy = zy;
        this.zz = zz;
        return this;
    }

    public Mat3 set(Mat3 m) {
        return set(m.xx, m.xy, m.xz, m.yx, m.yy, m.yz, m.zx, m.zy, m.zz);
    }

    public double get(int row, int column) {
        return switch (3 * row + column) {
            case 0 -> xx;
            case 1 -> xy;
            case 2 -> xz;
            case 3 -> yx;
            case 4 -> yy;
            case 5 -> yz;
            case 6 -> zx;
            case 7 -> zy;
            case 8 -> zz;
            default -> throw new IndexOutOfBoundsException("row " + row + ", column " + column);
        };
    }

    /** Sets this to {@code value · I}. */
    public Mat3 setDiagonal(double value) {
        return set(value, 0, 0, 0, value, 0, 0, 0, value);
    }

    /** Sets this to the cross-product matrix {@code [v]}, for which {@code [v] u = v × u}. */
    public Mat3 setSkew(Vec3 v) {
        return set(0, -v.z, v.y, v.z, 0, -v.x, -v.y, v.x, 0);
    }

    /** Sets this to the rotation matrix of a unit quaternion. */
    public Mat3 setRotation(Quat q) {
        return set(
                1 - 2 * (q.y * q.y + q.z * q.z),
                2 * (q.x * q.y - q.w * q.z),
                2 * (q.x * q.z + q.w * q.y),
                2 * (q.x * q.y + q.w * q.z),
                1 - 2 * (q.x * q.x + q.z * q.z),
                2 * (q.y * q.z - q.w * q.x),
                2 * (q.x * q.z - q.w * q.y),
                2 * (q.y * q.z + q.w * q.x),
                1 - 2 * (q.x * q.x + q.y * q.y));
    }

    public Mat3 setProduct(Mat3 a, Mat3 b) {
        return set(
                a.xx * b.xx + a.xy * b.yx + a.xz * b.zx,
                a.xx * b.xy + a.xy * b.yy + a.xz * b.zy,
                a.xx * b.xz + a.xy * b.yz + a.xz * b.zz,
                a.yx * b.xx + a.yy * b.yx + a.yz * b.zx,
                a.yx * b.xy + a.yy * b.yy + a.yz * b.zy,
                a.yx * b.xz + a.yy * b.yz + a.yz * b.zz,
                a.zx * b.xx + a.zy * b.yx + a.zz * b.zx,
                a.zx * b.xy + a.zy * b.yy + a.zz * b.zy,
                a.zx * b.xz + a.zy * b.yz + a.zz * b.zz);
    }

    public Mat3 transpose() {
        return set(xx, yx, zx, xy, yy, zy, xz, yz, zz);
    }

    public Mat3 scale(double k) {
        return set(k * xx, k * xy, k * xz, k * yx, k * yy, k * yz, k * zx, k * zy, k * zz);
    }

    public Mat3 addScaled(Mat3 m, double k) {
        return set(
                xx + k * m.xx,
                xy + k * m.xy,
                xz + k * m.xz,
                yx + k * m.yx,
                yy + k * m.yy,
                yz + k * m.yz,
                zx + k * m.zx,
                zy + k * m.zy,
                zz + k * m.zz);
    }

    /** Adds {@code value · I}. */
    public Mat3 addDiagonal(double value) {
        xx += value;
        yy += value;
        zz += value;
        return this;
    }

    /** Writes {@code M v}; {@code v} may be the result. */
    public Vec3 times(Vec3 v, Vec3 result) {
        return result.set(
                xx * v.x + xy * v.y + xz * v.z, yx * v.x + yy * v.y + yz * v.z, zx * v.x + zy * v.y + zz * v.z);
    }

    @Override
    public String toString() {
        return "[" + new Vec3(xx, xy, xz) + ", " + new Vec3(yx, yy, yz) + ", " + new Vec3(zx, zy, zz) + "]";
    }
}
