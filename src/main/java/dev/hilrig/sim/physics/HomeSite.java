package dev.hilrig.sim.physics;

import dev.hilrig.config.InputException;
import dev.hilrig.math.Geodetic;
import java.time.Instant;

/**
 * Where, facing which way, and when a simulation starts.
 *
 * @param altM of the ground, above mean sea level
 * @param headingRad clockwise from true north
 */
public record HomeSite(double latRad, double lonRad, double altM, double headingRad, Instant date) {
    /** North and east lose their meaning at a pole, so vehicles keep this far from one. */
    public static final double MAX_LATITUDE_RAD = Math.toRadians(89);

    /**
     * Declination is 15° here, and the heading is off every axis, so that code that ignores either gives a visible
     * error.
     */
    public static final HomeSite DEFAULT = new HomeSite(
            Math.toRadians(47.5),
            Math.toRadians(-122.0),
            120,
            Math.toRadians(30),
            Instant.parse("2026-01-01T12:00:00Z"));

    public HomeSite {
        if (!(Math.abs(latRad) <= MAX_LATITUDE_RAD && Math.abs(lonRad) <= Math.PI)) {
            throw new InputException("the simulator starts within 89 deg of latitude and 180 deg of longitude");
        }
        if (!(altM >= -500 && altM <= 9000)) {
            throw new InputException("the simulator's ground lies between -500 m and 9000 m");
        }
        if (!Double.isFinite(headingRad)) {
            throw new InputException("the simulator's starting heading must be a number");
        }
    }

    /** The same heading and date at another place. */
    public HomeSite at(Geodetic place) {
        return new HomeSite(place.latRad, place.lonRad, place.altM, headingRad, date);
    }

    public HomeSite facing(double newHeadingRad) {
        return new HomeSite(latRad, lonRad, altM, newHeadingRad, date);
    }

    public Geodetic place() {
        return new Geodetic().set(latRad, lonRad, altM);
    }
}
