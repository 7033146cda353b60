package dev.hilrig.sensor;

import dev.hilrig.math.Vec3;

/**
 * One satellite's measurement, with the satellite's clock and the Earth's turn during the signal's flight already taken
 * out: pseudorange = distance + the receiver's clock offset for this constellation + a slow bias + noise.
 */
public final class SatelliteRange {
    /** Each has a receiver clock of its own. */
    public enum Constellation {
        GPS,
        GALILEO,
        GLONASS
    }

    public Constellation constellation = Constellation.GPS;

    /** The satellite's number in its constellation. */
    public int id;

    public final Vec3 positionEcefM = new Vec3();
    public final Vec3 velocityEcefMS = new Vec3();
    public double pseudorangeM;

    /** NaN if it was not measured. */
    public double rangeRateMS;

    public double pseudorangeSigmaM;
    public double rangeRateSigmaMS;

    /** Of the slow bias; 0 if it is not known. */
    public double biasSigmaM;

    public SatelliteRange set(SatelliteRange other) {
        constellation = other.constellation;
        id = other.id;
        positionEcefM.set(other.positionEcefM);
        velocityEcefMS.set(other.velocityEcefMS);
        pseudorangeM = other.pseudorangeM;
        rangeRateMS = other.rangeRateMS;
        pseudorangeSigmaM = other.pseudorangeSigmaM;
        rangeRateSigmaMS = other.rangeRateSigmaMS;
        biasSigmaM = other.biasSigmaM;
        return this;
    }
}
