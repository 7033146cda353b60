package dev.hilrig.earth;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/**
 * The WGS-84 ellipsoid and its normal gravity (Somigliana's formula). Functions of latitude take its sine, which
 * callers on the hot path keep. Altitude above sea level stands in for height above the ellipsoid: the two differ by at
 * most 110 m, or 17 parts per million of any distance.
 */
public final class Wgs84 {
    public static final double SEMI_MAJOR_AXIS_M = 6_378_137.0;
    public static final double FLATTENING = 1 / 298.257223563;
    public static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
    public static final double EARTH_RATE_RAD_S = 7.292115e-5;
    public static final double GM_M3_S2 = 3.986004418e14;

    /** The unit "g", not the gravity of any place. */
    public static final double STANDARD_GRAVITY_M_S2 = 9.80665;

    private static final double EQUATOR_GRAVITY_M_S2 = 9.7803253359;
    private static final double SOMIGLIANA_K = 0.00193185265241;
    private static final double CENTRIFUGAL_RATIO = 0.00344978650684;

    private Wgs84() {}

    /** The radius of curvature from south to north. */
    public static double meridianRadiusM(double sinLat) {
        double w2 = 1 - ECCENTRICITY_SQUARED * sinLat * sinLat;
        return SEMI_MAJOR_AXIS_M * (1 - ECCENTRICITY_SQUARED) / (w2 * Math.sqrt(w2));
    }

    /** The radius of curvature from west to east. */
    public static double primeVerticalRadiusM(double sinLat) {
        return SEMI_MAJOR_AXIS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);
    }

    /** Normal gravity, centrifugal part included: Somigliana's formula, to second order in height. */
    public static double gravityMS2(double sinLat, double altM) {
        double sin2 = sinLat * sinLat;
        double surface = EQUATOR_GRAVITY_M_S2 * (1 + SOMIGLIANA_K * sin2) / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin2);
        double height = altM / SEMI_MAJOR_AXIS_M;
        return surface
                * (1 - 2 * (1 + FLATTENING + CENTRIFUGAL_RATIO - 2 * FLATTENING * sin2) * height + 3 * height * height);
    }

    /** Writes the Earth's rate of turn in north, east, down. */
    public static Vec3 earthRateRadS(double sinLat, double cosLat, Vec3 result) {
        return result.set(EARTH_RATE_RAD_S * cosLat, 0, -EARTH_RATE_RAD_S * sinLat);
    }

    public static Vec3 toEcef(Geodetic place, Vec3 ecefM) {
        double sinLat = StrictMath.sin(place.latRad);
        double radiusM = primeVerticalRadiusM(sinLat);
        double fromAxisM = (radiusM + place.altM) * StrictMath.cos(place.latRad);
        return ecefM.set(
                fromAxisM * StrictMath.cos(place.lonRad),
                fromAxisM * StrictMath.sin(place.lonRad),
                (radiusM * (1 - ECCENTRICITY_SQUARED) + place.altM) * sinLat);
    }

    /** Writes the rotation from north, east, down at {@code place} into ECEF. */
    public static Quat nedToEcef(Geodetic place, Quat result) {
        return result.setEuler(0, -place.latRad - Math.PI / 2, place.lonRad);
    }

    /** The same angle within ±π. */
    public static double wrapRad(double angleRad) {
        return angleRad - 2 * Math.PI * Math.rint(angleRad / (2 * Math.PI));
    }
}
