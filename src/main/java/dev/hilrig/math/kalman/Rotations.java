package dev.hilrig.math.kalman;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;

/** The exponential of SO(3) (Rodrigues' formula) and its Jacobian as matrices. Small angles need no trigonometry. */
public final class Rotations {
    /** Below this squared angle the series are exact to rounding. */
    private static final double SERIES_LIMIT_RAD2 = 0.011;

    private Rotations() {}

    /** Writes {@code Exp(θ)ᵀ}, which takes a vector from a frame into that frame turned by θ. */
    public static Mat3 expTransposed(Vec3 rotationRad, Mat3 result) {
        double a2 = rotationRad.dot(rotationRad);
        return quadratic(rotationRad, -(1 - a2 * sineRemainder(a2)), cosineRemainder(a2), result);
    }

    /** Writes the right Jacobian: {@code Exp(θ + δ) ≈ Exp(θ) Exp(Jᵣ δ)}. The left Jacobian is its transpose. */
    public static Mat3 rightJacobian(Vec3 rotationRad, Mat3 result) {
        double a2 = rotationRad.dot(rotationRad);
        return quadratic(rotationRad, -cosineRemainder(a2), sineRemainder(a2), result);
    }

    /** Writes {@code I + a [θ] + b [θ]²}. */
    public static Mat3 quadratic(Vec3 theta, double a, double b, Mat3 result) {
        double x = theta.x;
        double y = theta.y;
        double z = theta.z;
        return result.set(
                1 - b * (y * y + z * z),
                b * x * y - a * z,
                b * x * z + a * y,
                b * x * y + a * z,
                1 - b * (x * x + z * z),
                b * y * z - a * x,
                b * x * z - a * y,
                b * y * z + a * x,
                1 - b * (x * x + y * y));
    }

    /** {@code (1 − cos a) / a²}. */
    static double cosineRemainder(double a2) {
        return a2 < SERIES_LIMIT_RAD2
                ? 1.0 / 2 + a2 * (-1.0 / 24 + a2 * (1.0 / 720 + a2 * (-1.0 / 40320 + a2 * (1.0 / 3628800))))
                : (1 - StrictMath.cos(Math.sqrt(a2))) / a2;
    }

    /** {@code (a − sin a) / a³}. */
    static double sineRemainder(double a2) {
        if (a2 < SERIES_LIMIT_RAD2) {
            return 1.0 / 6 + a2 * (-1.0 / 120 + a2 * (1.0 / 5040 + a2 * (-1.0 / 362880 + a2 * (1.0 / 39916800))));
        }
        double angle = Math.sqrt(a2);
        return (angle - StrictMath.sin(angle)) / (a2 * angle);
    }
}
