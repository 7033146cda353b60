package dev.hilrig.nav.fusion;

import dev.hilrig.earth.MagneticModel;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;

/** What the navigator has been told about the date, the place and the vehicle. It outlasts a restart. */
public final class NavigatorHints {
    private final Geodetic place = new Geodetic();
    private double year = MagneticModel.DEFAULT_YEAR;
    private final Vec3 antennaM = new Vec3();
    private final Vec3 startedAntennaM = new Vec3();
    private double expectedImuLagS;
    private double declinationRad;

    public void setDate(long unixUs) {
        year = MagneticModel.yearOf(unixUs);
    }

    public void setPlace(Geodetic roughPlace) {
        place.set(roughPlace);
    }

    public void expectImuLag(double lagS) {
        expectedImuLagS = lagS;
    }

    public void setDeclination(double angleRad) {
        declinationRad = angleRad;
    }

    public void setAntenna(Vec3 offsetM) {
        antennaM.set(offsetM);
    }

    /** Zero if it is not known. */
    double declinationRad() {
        return declinationRad;
    }

    /** Notes that the filter starts with the antenna's offset as it is now, and writes that. */
    Vec3 startAntennaM(Vec3 result) {
        return result.set(startedAntennaM.set(antennaM));
    }

    /** Writes how far the antenna's offset has changed since the filter started. */
    Vec3 antennaChangeM(Vec3 result) {
        return result.set(antennaM).subtract(startedAntennaM);
    }

    double year() {
        return year;
    }

    boolean hasPlace() {
        return place.isFinite();
    }

    Geodetic place(Geodetic result) {
        return result.set(place);
    }

    double expectedImuLagS() {
        return expectedImuLagS;
    }
}
