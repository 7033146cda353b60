package dev.hilrig.nav.model;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/**
 * The navigator's estimate at its newest IMU sample. The navigator reuses one instance, which others must only read.
 * A part is valid only while its flag is set, and a bias that the filter does not estimate is NaN.
 */
public final class Estimate {
    /** The stamp of the newest IMU sample. */
    public long timeUs;

    /** Roll and pitch are known. */
    public boolean aligned;

    /** Yaw is measured from true north. While this is false, the yaw variance includes the unknown reference. */
    public boolean headingValid;

    /** Altitude and vertical velocity are known, from the barometer or GPS. */
    public boolean heightValid;

    /** Latitude, longitude and horizontal velocity are known. This stays true in an outage, as the variances grow. */
    public boolean positionValid;

    /** The position counts from an arbitrary place, as odometry's does until it has been aligned. Never so for the navigator. */
    public boolean relative;

    public final Quat attitude = new Quat();
    public final Geodetic position = new Geodetic();

    /** North, east, down. */
    public final Vec3 velocityMS = new Vec3();

    /** In the body frame, with the gyro bias removed. */
    public final Vec3 bodyRateRadS = new Vec3();

    /** The covariance of the attitude error about north, east and down, in rad². */
    public final Mat3 attitudeCovariance = new Mat3();

    /** North, east, down, in m². */
    public final Mat3 positionCovariance = new Mat3();

    /** North, east, down, in (m/s)². */
    public final Mat3 velocityCovariance = new Mat3();

    /** In the body frame, in (rad/s)². */
    public final Mat3 bodyRateCovariance = new Mat3();

    public final Vec3 gyroBiasRadS = new Vec3();
    public final Vec3 accelBiasMS2 = new Vec3();
    public final Vec3 magBiasGauss = new Vec3();
    public final Vec3 gyroBiasSigmaRadS = new Vec3();
    public final Vec3 accelBiasSigmaMS2 = new Vec3();
    public final Vec3 magBiasSigmaGauss = new Vec3();

    /** The estimated time from when a GPS fix is measured to when it is stamped. */
    public double gpsDelayS;

    /** Counts every jump of the estimate that is not an ordinary correction, across reboots too. */
    public int resetCount;
}
