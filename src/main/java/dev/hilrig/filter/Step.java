package dev.hilrig.filter;

import dev.hilrig.math.Vec3;

/** IMU samples integrated over about 10 ms, not corrected for bias, with their expected noise. */
public final class Step {
    /** Above zero, and not the same from step to step. */
    public double dtS;

    /** The body's rotation vector over the step, divided by its duration. */
    public final Vec3 gyroRadS = new Vec3();

    /** The mean specific force, in the body frame at the middle of the step. */
    public final Vec3 accelMS2 = new Vec3();

    /** White-noise density on each body axis, in rad/s/√Hz. */
    public final Vec3 gyroNoise = new Vec3();

    /** White-noise density on each body axis, in m/s²/√Hz. */
    public final Vec3 accelNoise = new Vec3();

    /** In rad/s/√s. */
    public double gyroBiasWalk;

    /** In m/s²/√s. */
    public double accelBiasWalk;

    /** In gauss/√s. */
    public double magBiasWalk;

    /** All zeros. */
    public Step() {}
}
