package dev.hilrig.math;

/**
 * A mutable vector of three. Operations change this vector and return it, so that a filter's step allocates nothing;
 * an argument may be this vector itself.
 */
public final class Vec3 {
    public double x;
    public double y;
    public double z;

    public Vec3() {}

    public Vec3(double x, double y, double z) {
        set(x, y, z);
    }

    public Vec3 set(double x, double y, double z) {
        this.x = x;
        this.y = y;
        this.z = z;
        return this;
    }

    public Vec3 set(Vec3 other) {
        return set(other.x, other.y, other.z);
    }

    public Vec3 fill(double value) {
        return set(value, value, value);
    }

    /** The component on {@code axis}: 0, 1 or 2. */
    public double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public Vec3 set(int axis, double value) {
        return set(axis == 0 ? value : x, axis == 1 ? value : y, axis == 2 ? value : z);
    }

    public Vec3 add(Vec3 other) {
        return set(x + other.x, y + other.y, z + other.z);
    }

    public Vec3 subtract(Vec3 other) {
        return set(x - other.x, y - other.y, z - other.z);
    }

    public Vec3 addScaled(Vec3 other, double factor) {
        return set(x + other.x * factor, y + other.y * factor, z + other.z * factor);
    }

    public Vec3 scale(double factor) {
        return set(x * factor, y * factor, z * factor);
    }

    /** Sets this to {@code a × b}. */
    public Vec3 setCross(Vec3 a, Vec3 b) {
        return set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
    }

    public double dot(Vec3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    public double distance(Vec3 other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = z - other.z;
        return Math.sqrt(dx * dx + dy * dy + dz * dz);
    }

    public boolean isFinite() {
        return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
    }

    public Vec3 copy() {
        return new Vec3(x, y, z);
    }

    @Override
    public String toString() {
        return "(" + x + ", " + y + ", " + z + ")";
    }
}
