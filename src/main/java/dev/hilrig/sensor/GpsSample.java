package dev.hilrig.sensor;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;

/** A receiver's report. Without a fix its coordinates mean nothing, however good they look. */
public final class GpsSample extends Sample {
    public static final int FIX_3D = 3;

    private static final double LARGEST_GEOID_HEIGHT_M = 120;

    /** 0 and 1 no fix, 2 two-dimensional, 3 three-dimensional, 4 differential, 5 RTK float, 6 RTK fixed. */
    public int fixType;

    /** −1 when unknown. */
    public int satellites = -1;

    public final Geodetic position = new Geodetic();

    /** North, east, down. MAVLink carries no down component. */
    public final Vec3 velocityMS = new Vec3().fill(Double.NaN);

    /** Known even when the course is not, as at rest. */
    public double groundSpeedMS = Double.NaN;

    public double hdop = Double.NaN;
    public double vdop = Double.NaN;
    public double horizontalAccuracyM = Double.NaN;
    public double verticalAccuracyM = Double.NaN;
    public double speedAccuracyMS = Double.NaN;

    /** Of the vehicle's forward axis from true north, by two antennas. */
    public double headingRad = Double.NaN;

    public double headingAccuracyRad = Double.NaN;

    /** How much older than the fix the heading is, where it came apart from it. */
    public long headingAgeUs;

    /** How far the receiver takes sea level to be above the ellipsoid. */
    public double geoidHeightM = Double.NaN;

    /** The receiver's own time of the fix, as Unix time or since the start of GPS time; 0 where it is not given. */
    public long utcUs;

    public long gpsTimeUs;

    /** Call it once the position is set. Senders that do not know the height leave it at zero, or at a limit. */
    public void setEllipsoidHeight(double heightM) {
        boolean known = heightM != 0 && Math.abs(heightM - position.altM) < LARGEST_GEOID_HEIGHT_M;
        geoidHeightM = known ? heightM - position.altM : Double.NaN;
    }

    public GpsSample set(GpsSample other) {
        timeUs = other.timeUs;
        fixType = other.fixType;
        satellites = other.satellites;
        position.set(other.position);
        velocityMS.set(other.velocityMS);
        groundSpeedMS = other.groundSpeedMS;
        hdop = other.hdop;
        vdop = other.vdop;
        horizontalAccuracyM = other.horizontalAccuracyM;
        verticalAccuracyM = other.verticalAccuracyM;
        speedAccuracyMS = other.speedAccuracyMS;
        headingRad = other.headingRad;
        headingAccuracyRad = other.headingAccuracyRad;
        headingAgeUs = other.headingAgeUs;
        geoidHeightM = other.geoidHeightM;
        utcUs = other.utcUs;
        gpsTimeUs = other.gpsTimeUs;
        return this;
    }

    @Override
    public Sensor sensor() {
        return Sensor.GPS;
    }

    @Override
    public GpsSample copy() {
        return new GpsSample().set(this);
    }
}
