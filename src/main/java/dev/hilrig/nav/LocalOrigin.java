package dev.hilrig.nav;

import dev.hilrig.earth.LocalFrame;
import dev.hilrig.earth.MagneticModel;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Site;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;

/** The origin that travels with the vehicle, and the gravity and magnetic field there. */
final class LocalOrigin {
    final Site site = new Site();
    final LocalFrame frame = new LocalFrame();

    /** North, east, down; zero while the place is unknown. */
    final Vec3 earthRateRadS = new Vec3();

    private final MagneticModel model = new MagneticModel();
    private double modelledYear = Double.NaN;

    LocalOrigin() {
        site.origin.altM = 0;
    }

    /** Whether the field is the model's, so that the compass points to true north. */
    boolean isLocated() {
        return !Double.isNaN(modelledYear);
    }

    boolean isOutOfDate(double year) {
        return Math.abs(year - modelledYear) > 0.1;
    }

    void moveTo(Geodetic origin, double year) {
        site.origin.set(origin);
        frame.moveTo(origin);
        site.gravityMS2 = Wgs84.gravityMS2(frame.sinLat(), origin.altM);
        Wgs84.earthRateRadS(frame.sinLat(), frame.cosLat(), earthRateRadS);
        model.fieldGauss(origin, year, site.magneticFieldGauss);
        modelledYear = year;
    }

    /** Latitude and longitude are NaN while the place is unknown. */
    Geodetic toGeodetic(Vec3 positionM, Geodetic result) {
        frame.toGeodetic(positionM, result);
        result.altM = site.origin.altM - positionM.z;
        return result;
    }
}
