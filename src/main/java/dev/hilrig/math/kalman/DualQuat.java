package dev.hilrig.math.kalman;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/** A mutable rigid pose as the unit dual quaternion {@code q + ε ½ p ⊗ q}. It takes a point {@code x} to {@code R x + p}. */
public final class DualQuat {
    private final Quat real = new Quat();
    private final Quat dual = new Quat(0, 0, 0, 0);

    private final Quat otherReal = new Quat();
    private final Quat otherDual = new Quat();
    private final Quat work = new Quat();
    private final Mat3 leftJacobian = new Mat3();
    private final Vec3 vector = new Vec3();

    public DualQuat set(Quat rotation, Vec3 translation) {
        real.set(rotation);
        dualPart(real, translation, dual);
        return this;
    }

    private static void dualPart(Quat rotation, Vec3 translation, Quat result) {
        result.setProduct(result.set(0, translation.x / 2, translation.y / 2, translation.z / 2), rotation);
    }

    /** Not to be changed. */
    public Quat rotation() {
        return real;
    }

    public Vec3 translation(Vec3 result) {
        work.setProduct(dual, work.set(real).conjugate());
        return result.set(2 * work.x, 2 * work.y, 2 * work.z);
    }

    /** Writes {@code R x + p}; the point may be the result. */
    public Vec3 transform(Vec3 point, Vec3 result) {
        return real.rotate(point, result).add(translation(vector));
    }

    /** Sets this to {@code this ⊗ Exp(θ, ρ)}: the screw motion of a constant twist, given in the moving frame. */
    public DualQuat move(Vec3 rotationRad, Vec3 displacement) {
        Rotations.rightJacobian(rotationRad, leftJacobian).transpose();
        dualPart(otherReal.setExp(rotationRad), leftJacobian.times(displacement, vector), otherDual);
        dual.setProduct(dual, otherReal);
        addToDual(work.setProduct(real, otherDual), 1);
        real.setProduct(real, otherReal);
        return normalize();
    }

    /** Restores the two constraints that rounding errors break: a unit real part, and a dual part orthogonal to it. */
    private DualQuat normalize() {
        addToDual(dual, 1 / real.norm() - 1);
        real.normalize();
        addToDual(real, -(real.w * dual.w + real.x * dual.x + real.y * dual.y + real.z * dual.z));
        return this;
    }

    private void addToDual(Quat q, double factor) {
        dual.set(dual.w + factor * q.w, dual.x + factor * q.x, dual.y + factor * q.y, dual.z + factor * q.z);
    }
}
