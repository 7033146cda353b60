package dev.hilrig.math;

/**
 * A mutable Hamilton quaternion, scalar first. As an attitude it rotates the body (forward, right, down) into the world
 * (north, east, down). An argument may be this quaternion itself, and a vector may be its own result.
 */
public final class Quat {
    /** Below this squared half-angle the series in {@link #setExp} is exact to rounding. */
    private static final double SERIES_LIMIT_RAD2 = 2.5e-3;

    public double w = 1;
    public double x;
    public double y;
    public double z;

    /** No rotation. */
    public Quat() {}

    public Quat(double w, double x, double y, double z) {
        set(w, x, y, z);
    }

    public Quat set(double w, double x, double y, double z) {
        this.w = w;
        this.x = x;
        this.y = y;
        this.z = z;
        return this;
    }

    public Quat set(Quat other) {
        return set(other.w, other.x, other.y, other.z);
    }

    /** Sets this to {@code a ⊗ b}. */
    public Quat setProduct(Quat a, Quat b) {
        return set(
                a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z,
                a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
                a.w * b.y - a.x * b.z + a.y * b.w + a.z * b.x,
                a.w * b.z + a.x * b.y - a.y * b.x + a.z * b.w);
    }

    /** Sets this to {@code a⁻¹ ⊗ b} for a unit {@code a}: the turn from {@code a} to {@code b} in the body frame. */
    public Quat setDifference(Quat a, Quat b) {
        return set(
                a.w * b.w + a.x * b.x + a.y * b.y + a.z * b.z,
                a.w * b.x - a.x * b.w - a.y * b.z + a.z * b.y,
                a.w * b.y + a.x * b.z - a.y * b.w - a.z * b.x,
                a.w * b.z - a.x * b.y + a.y * b.x - a.z * b.w);
    }

    public Quat conjugate() {
        return set(w, -x, -y, -z);
    }

    public Quat normalize() {
        double factor = 1 / norm();
        return set(w * factor, x * factor, y * factor, z * factor);
    }

    public double norm() {
        return Math.sqrt(w * w + x * x + y * y + z * z);
    }

    /** Sets this to {@code Exp(θ)}: a turn about the vector by its length. */
    public Quat setExp(Vec3 rotationRad) {
        double h2 = 0.25 * rotationRad.dot(rotationRad);
        double cos;
        double sinc;
        if (h2 < SERIES_LIMIT_RAD2) {
            // StrictMath's sine is a native call, too slow for every IMU sample.
            cos = 1 + h2 * (-1.0 / 2 + h2 * (1.0 / 24 + h2 * (-1.0 / 720 + h2 * (1.0 / 40320))));
            sinc = 1 + h2 * (-1.0 / 6 + h2 * (1.0 / 120 + h2 * (-1.0 / 5040 + h2 * (1.0 / 362880))));
        } else {
            double half = Math.sqrt(h2);
            cos = StrictMath.cos(half);
            sinc = StrictMath.sin(half) / half;
        }
        double factor = 0.5 * sinc;
        return set(cos, factor * rotationRad.x, factor * rotationRad.y, factor * rotationRad.z);
    }

    /** Writes the shortest rotation vector of this unit quaternion, the same for {@code q} and {@code −q}. */
    public Vec3 log(Vec3 rotationRad) {
        double sin = Math.sqrt(x * x + y * y + z * z);
        double factor = sin < 1e-8 ? 2 : 2 * StrictMath.atan2(sin, Math.abs(w)) / sin;
        return rotationRad.set(x, y, z).scale(w < 0 ? -factor : factor);
    }

    /** Sets this to {@code this ⊗ Exp(θ)}: a turn about an axis of the body. */
    public Quat turn(Vec3 rotationRad) {
        double aw = w;
        double ax = x;
        double ay = y;
        double az = z;
        setExp(rotationRad);
        return set(
                aw * w - ax * x - ay * y - az * z,
                aw * x + ax * w + ay * z - az * y,
                aw * y - ax * z + ay * w + az * x,
                aw * z + ax * y - ay * x + az * w);
    }

    /** Writes {@code R v}: body into world. */
    public Vec3 rotate(Vec3 v, Vec3 result) {
        return rotate(w, v, result);
    }

    /** Writes {@code Rᵀ v}: world into body. */
    public Vec3 rotateBack(Vec3 v, Vec3 result) {
        return rotate(-w, v, result);
    }

    private Vec3 rotate(double scalar, Vec3 v, Vec3 result) {
        double tx = 2 * (y * v.z - z * v.y);
        double ty = 2 * (z * v.x - x * v.z);
        double tz = 2 * (x * v.y - y * v.x);
        return result.set(
                v.x + scalar * tx + y * tz - z * ty,
                v.y + scalar * ty + z * tx - x * tz,
                v.z + scalar * tz + x * ty - y * tx);
    }

    /** Sets this to a turn by yaw, then pitch, then roll. */
    public Quat setEuler(double rollRad, double pitchRad, double yawRad) {
        double cr = StrictMath.cos(rollRad / 2);
        double sr = StrictMath.sin(rollRad / 2);
        double cp = StrictMath.cos(pitchRad / 2);
        double sp = StrictMath.sin(pitchRad / 2);
        double cy = StrictMath.cos(yawRad / 2);
        double sy = StrictMath.sin(yawRad / 2);
        return set(
                cr * cp * cy + sr * sp * sy,
                sr * cp * cy - cr * sp * sy,
                cr * sp * cy + sr * cp * sy,
                cr * cp * sy - sr * sp * cy);
    }

    public double rollRad() {
        return StrictMath.atan2(2 * (w * x + y * z), w * w - x * x - y * y + z * z);
    }

    public double pitchRad() {
        double sin = 2 * (w * y - x * z);
        // Not asin: StrictMath.atan2 keeps its precision near the vertical.
        double a = 2 * (w * x + y * z);
        double b = w * w - x * x - y * y + z * z;
        return StrictMath.atan2(sin, Math.sqrt(a * a + b * b));
    }

    public double yawRad() {
        return StrictMath.atan2(2 * (w * z + x * y), w * w + x * x - y * y - z * z);
    }

    public boolean isFinite() {
        return Double.isFinite(w) && Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
    }

    public Quat copy() {
        return new Quat(w, x, y, z);
    }

    @Override
    public String toString() {
        return "(" + w + "; " + x + ", " + y + ", " + z + ")";
    }
}
