package dev.hilrig.earth;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;

/**
 * North, east and down around an origin, as arcs at the origin's scale: north is latitude times one radius, east is
 * longitude times another, and down is loss of altitude. The map is exactly invertible, follows the Earth's curve and
 * needs no trigonometry. Its east scale is off by tan(latitude) × north / 6,400 km, so a caller must move the origin
 * along on a long journey.
 */
public final class LocalFrame {
    /** Keeps the east scale finite at a pole. */
    private static final double MIN_COS_LAT = 1e-9;

    private final Geodetic origin = new Geodetic();
    private double sinLat;
    private double cosLat;
    private double northMPerRad = Double.NaN;
    private double eastMPerRad = Double.NaN;

    /** A frame with no origin yet; it converts everything to NaN. */
    public LocalFrame() {}

    public LocalFrame(Geodetic origin) {
        moveTo(origin);
    }

    public LocalFrame moveTo(Geodetic place) {
        origin.set(place);
        sinLat = StrictMath.sin(place.latRad);
        cosLat = Math.max(MIN_COS_LAT, StrictMath.cos(place.latRad));
        northMPerRad = Wgs84.meridianRadiusM(sinLat) + place.altM;
        eastMPerRad = (Wgs84.primeVerticalRadiusM(sinLat) + place.altM) * cosLat;
        return this;
    }

    /** Not to be changed: use {@link #moveTo}. */
    public Geodetic origin() {
        return origin;
    }

    public double sinLat() {
        return sinLat;
    }

    public double cosLat() {
        return cosLat;
    }

    public Vec3 toNed(Geodetic place, Vec3 nedM) {
        return nedM.set(
                (place.latRad - origin.latRad) * northMPerRad,
                Wgs84.wrapRad(place.lonRad - origin.lonRad) * eastMPerRad,
                origin.altM - place.altM);
    }

    public Geodetic toGeodetic(Vec3 nedM, Geodetic place) {
        return place.set(
                origin.latRad + nedM.x / northMPerRad,
                Wgs84.wrapRad(origin.lonRad + nedM.y / eastMPerRad),
                origin.altM - nedM.z);
    }
}
