package dev.hilrig.sim.control;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.Saturation;

/** The rate commands of a turn about one body axis, whose integral is exactly the angle asked for. */
final class RotationProfile {
    private static final double STILL_RAD_S = 1e-4;

    private double leftRad;

    void begin(Manoeuvre.Rotate rotate) {
        leftRad = rotate.angleRad();
    }

    Vec3 command(Manoeuvre.Rotate rotate, double dtS, Vec3 rateRadS) {
        double stepRad = Saturation.within(leftRad, rotate.rateRadS() * dtS);
        leftRad -= stepRad;
        return rateRadS.fill(0).set(rotate.axis().ordinal(), stepRad / dtS);
    }

    boolean commanded() {
        return leftRad == 0;
    }

    boolean settled(Vec3 bodyRateRadS) {
        return commanded() && bodyRateRadS.norm() < STILL_RAD_S;
    }
}
