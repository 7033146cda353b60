package dev.hilrig.filter;

import dev.hilrig.math.Vec3;

/** How a {@link Measurement} differs from its prediction. Components that were not measured are NaN. */
public final class Innovation {
    /** Measured minus predicted. */
    public final Vec3 residual = new Vec3();

    /** The diagonal of the residual's covariance {@code S}, measurement noise included. */
    public final Vec3 variance = new Vec3();

    /** The normalised innovation squared, {@code rᵀS⁻¹r}, over the measured components. */
    public double nis;

    /** All zeros. */
    public Innovation() {}
}
