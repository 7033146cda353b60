package dev.hilrig.sim.physics;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/** A vehicle's true state at one instant. Its owner reuses one instance; others only read it. */
public final class Truth {
    /** Since the simulation began. */
    public double timeS;

    public final Geodetic position = new Geodetic();

    /** North, east and down from the start: latitude and longitude, scaled as they are at the start. */
    public final Vec3 localM = new Vec3();

    /** Over the ground: north, east, down. */
    public final Vec3 velocityMS = new Vec3();

    /** The derivative of {@link #velocityMS}. */
    public final Vec3 accelerationMS2 = new Vec3();

    public final Quat attitude = new Quat();

    /** The body's rate relative to the north-east-down frame, in the body frame. */
    public final Vec3 bodyRateRadS = new Vec3();

    /** What a perfect gyro reads: the body rate, the Earth rate and the transport rate. */
    public final Vec3 gyroRadS = new Vec3();

    /** What a perfect accelerometer reads. */
    public final Vec3 specificForceMS2 = new Vec3();

    /** How hard the motors run: 0 at rest, 1 in a hover or a cruise. Vibration and interference follow it. */
    public double motorLevel;

    /** How hard rotors blow at the ground: {@link #motorLevel} for a quadrotor, else 0. */
    public double downwash;

    public boolean onGround = true;

    /** Above the ground, which lies at the start's altitude everywhere. */
    public double heightM() {
        return -localM.z;
    }
}
