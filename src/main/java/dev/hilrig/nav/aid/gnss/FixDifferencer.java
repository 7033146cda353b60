package dev.hilrig.nav.aid.gnss;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPeers;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.sensor.GpsSample;

/**
 * Subtracts each fix from the next and removes the vehicle's motion. What is left is the change in the receiver's
 * errors, from which the {@link GpsErrorModel} learns.
 */
final class FixDifferencer {
    private final FusionView view;
    private final AidPeers peers;
    private final GpsErrorModel errors;
    private final Geodetic lastPlace = new Geodetic();
    private final Vec3 lastVelocityMS = new Vec3();
    private final Vec3 lastResidualMS = new Vec3();
    private final Vec3 filterVelocityMS = new Vec3();
    private final Vec3 positionChangeM = new Vec3();
    private final Vec3 velocityChangeMS = new Vec3();
    private final Vec3 scratch = new Vec3();
    private double lastStampS = Double.NEGATIVE_INFINITY;
    private double lastAboveReferenceM = Double.NaN;

    FixDifferencer(FusionView view, AidPeers peers, GpsErrorModel errors) {
        this.view = view;
        this.peers = peers;
        this.errors = errors;
    }

    /**
     * Takes a fix before it is fused, and returns the time since the last.
     *
     * @param velocityMS the fix's velocity, carried forward to the horizon
     * @param velocityFaulty whether the fix's velocity is distrusted, so that the filter's must give the motion
     */
    double add(GpsSample fix, Vec3 velocityMS, boolean velocityFaulty, double ageS) {
        double stampS = fix.timeUs * 1e-6;
        double dtS = stampS - lastStampS;
        view.velocityMS(filterVelocityMS);
        for (int axis = 0; axis < 3; axis++) {
            double measured = fix.velocityMS.get(axis);
            double now = Double.isNaN(measured) || velocityFaulty ? filterVelocityMS.get(axis) : measured;
            positionChangeM.set(axis, -0.5 * dtS * (now + lastVelocityMS.get(axis)));
            lastVelocityMS.set(axis, now);
        }
        positionChangeM.add(view.toNed(fix.position, scratch));
        positionChangeM.subtract(view.toNed(lastPlace, scratch));
        velocityChangeMS.set(velocityMS).subtract(filterVelocityMS).subtract(lastResidualMS);
        double aboveReferenceM =
                fix.position.altM - filterVelocityMS.z * ageS - peers.height().measuredAltM();
        errors.learn(positionChangeM, velocityChangeMS, aboveReferenceM - lastAboveReferenceM, dtS);
        lastAboveReferenceM = aboveReferenceM;
        lastPlace.set(fix.position);
        lastStampS = stampS;
        return dtS;
    }

    /** Takes the same velocity after the fix was fused, so that the filter's correction is not taken for an error. */
    void rememberResidual(Vec3 velocityMS) {
        lastResidualMS.set(velocityMS).subtract(view.velocityMS(scratch));
    }
}
