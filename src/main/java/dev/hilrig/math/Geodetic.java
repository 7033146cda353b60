package dev.hilrig.math;

/** A mutable place on the WGS-84 ellipsoid. A coordinate that is not known is NaN. */
public final class Geodetic {
    public double latRad = Double.NaN;
    public double lonRad = Double.NaN;

    /** Above mean sea level. */
    public double altM = Double.NaN;

    /** An unknown place. */
    public Geodetic() {}

    public static Geodetic ofDegrees(double latDeg, double lonDeg, double altM) {
        return new Geodetic().set(Math.toRadians(latDeg), Math.toRadians(lonDeg), altM);
    }

    public Geodetic set(double latRad, double lonRad, double altM) {
        this.latRad = latRad;
        this.lonRad = lonRad;
        this.altM = altM;
        return this;
    }

    public Geodetic set(Geodetic other) {
        return set(other.latRad, other.lonRad, other.altM);
    }

    public double latDeg() {
        return Math.toDegrees(latRad);
    }

    public double lonDeg() {
        return Math.toDegrees(lonRad);
    }

    public boolean isFinite() {
        return Double.isFinite(latRad) && Double.isFinite(lonRad) && Double.isFinite(altM);
    }

    public Geodetic copy() {
        return new Geodetic().set(this);
    }

    @Override
    public String toString() {
        return latDeg() + "," + lonDeg() + "," + altM;
    }
}
