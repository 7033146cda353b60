package dev.hilrig.nav.fusion;

import dev.hilrig.earth.LocalFrame;
import dev.hilrig.earth.MagneticModel;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Site;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;

/** The origin of the north-east-down frame, which follows the vehicle, and the gravity and magnetic field there. */
final class LocalOrigin {
    /** The magnetic model is evaluated again when the date has changed by this much. */
    private static final double MAX_MODEL_AGE_YEARS = 0.1;

    private final NavigatorHints hints;
    private final Site site = new Site();
    private final LocalFrame frame = new LocalFrame();
    private final MagneticModel model = new MagneticModel();
    private double modelledYear = Double.NaN;

    LocalOrigin(NavigatorHints hints) {
        this.hints = hints;
        site.origin.altM = 0;
    }

    /** The site to hand to the filter. */
    Site site() {
        return site;
    }

    boolean isLocated() {
        return !Double.isNaN(modelledYear);
    }

    boolean isModelOutOfDate() {
        return Math.abs(hints.year() - modelledYear) > MAX_MODEL_AGE_YEARS;
    }

    double altM() {
        return site.origin.altM;
    }

    double gravityMS2() {
        return site.gravityMS2;
    }

    Geodetic place(Geodetic result) {
        return result.set(site.origin);
    }

    Geodetic givenPlace(Geodetic result) {
        return hints.place(result);
    }

    Vec3 magneticFieldGauss(Vec3 result) {
        return result.set(site.magneticFieldGauss);
    }

    void moveTo(Geodetic place) {
        site.origin.set(place);
        frame.moveTo(place);
        site.gravityMS2 = Wgs84.gravityMS2(frame.sinLat(), place.altM);
        model.fieldGauss(place, hints.year(), site.magneticFieldGauss);
        modelledYear = hints.year();
    }

    void assumeMagneticField(double northGauss, double downGauss) {
        double declinationRad = hints.declinationRad();
        site.magneticFieldGauss.set(
                northGauss * StrictMath.cos(declinationRad), northGauss * StrictMath.sin(declinationRad), downGauss);
    }

    NavigatorHints hints() {
        return hints;
    }

    Vec3 toNed(Geodetic place, Vec3 resultM) {
        return frame.toNed(place, resultM);
    }

    Geodetic toGeodetic(Vec3 positionM, Geodetic result) {
        frame.toGeodetic(positionM, result);
        result.altM = site.origin.altM - positionM.z;
        return result;
    }
}
