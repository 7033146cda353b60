package dev.hilrig.filter;

/** Three components of the {@link State}, and the frame of their error. */
public enum Part {
    /** The error is a rotation vector in the body frame. */
    ATTITUDE,
    /** North, east, down. */
    VELOCITY,
    /** North, east, down. */
    POSITION,
    /** In the body frame. */
    GYRO_BIAS,
    /** In the body frame. */
    ACCEL_BIAS,
    /** In the body frame. */
    MAG_BIAS,
    /** In the body frame. */
    BODY_RATE,
    /** In the body frame. */
    ANTENNA_OFFSET
}
