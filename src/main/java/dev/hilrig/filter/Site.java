package dev.hilrig.filter;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;

/** The origin, gravity and magnetic field at the vehicle's location. */
public final class Site {
    /** What positions are counted from. Its latitude and longitude are NaN while they are unknown, as indoors. */
    public final Geodetic origin = new Geodetic();

    /** Normal gravity at the origin. */
    public double gravityMS2 = 9.80665;

    /** North, east, down. */
    public final Vec3 magneticFieldGauss = new Vec3();

    /** An unknown place with standard gravity and no field. */
    public Site() {}

    public Site set(Site other) {
        origin.set(other.origin);
        gravityMS2 = other.gravityMS2;
        magneticFieldGauss.set(other.magneticFieldGauss);
        return this;
    }
}
