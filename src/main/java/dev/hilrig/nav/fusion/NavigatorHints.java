package dev.hilrig.nav.fusion;

import dev.hilrig.earth.MagneticModel;
import dev.hilrig.math.Geodetic;

/** What the navigator has been told about the date, the place and the autopilot. It outlasts a restart. */
public final class NavigatorHints {
    private final Geodetic place = new Geodetic();
    private double year = MagneticModel.DEFAULT_YEAR;
    private double expectedImuLagS;

    public void setDate(long unixUs) {
        year = MagneticModel.yearOf(unixUs);
    }

    public void setPlace(Geodetic roughPlace) {
        place.set(roughPlace);
    }

    public void expectImuLag(double lagS) {
        expectedImuLagS = lagS;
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
