package dev.hilrig.filter.builtin;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Site;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Blocks;
import dev.hilrig.math.kalman.Covariance;

/**
 * The terms that the Earth's rotation and curvature add to {@link Mekf18}: Earth rate Ω, transport rate ρ, the Coriolis
 * force, and gravity that weakens with height. While the place is unknown, the Earth is flat and still.
 */
final class RotatingEarth {
    /** These terms make errors oscillate over an hour or more, so the covariance need not get them at every step. */
    private static final double COUPLE_EVERY_S = 0.5;

    /** The transport rate is unbounded at a pole, so it is capped at its value 6 km from there. */
    private static final double MIN_COS_LAT = 1e-3;

    private final Mat3 earthRatePerM = new Mat3();
    private final Mat3 transportRatePerMS = new Mat3();
    private final Vec3 originEarthRateRadS = new Vec3();
    private final Vec3 earthRateRadS = new Vec3();
    private final Vec3 transportRateRadS = new Vec3();
    private final Vec3 coriolisRateRadS = new Vec3();
    private final Vec3 accelerationMS2 = new Vec3();
    private final Mat3 block = new Mat3();
    private double gravityMS2;
    private double gravityPerM;
    private double pendingS;

    void restart() {
        pendingS = 0;
    }

    /** Takes a new origin, and writes the Earth's rate there. */
    void moveTo(Site site, Vec3 earthRateResult) {
        gravityMS2 = site.gravityMS2;
        if (site.origin.isFinite()) {
            double sin = StrictMath.sin(site.origin.latRad);
            double cos = StrictMath.cos(site.origin.latRad);
            double perNorthM = 1 / (Wgs84.meridianRadiusM(sin) + site.origin.altM);
            double perEastM = 1 / (Wgs84.primeVerticalRadiusM(sin) + site.origin.altM);
            Vec3 rate = Wgs84.earthRateRadS(sin, cos, originEarthRateRadS);
            earthRatePerM.set(rate.z * perNorthM, 0, 0, 0, 0, 0, -rate.x * perNorthM, 0, 0);
            transportRatePerMS.set(
                    0, perEastM, 0, -perNorthM, 0, 0, 0, -perEastM * sin / Math.max(cos, MIN_COS_LAT), 0);
            gravityPerM = gravityMS2 * (perNorthM + perEastM);
        } else {
            originEarthRateRadS.fill(0);
            earthRatePerM.setDiagonal(0);
            transportRatePerMS.setDiagonal(0);
            gravityPerM = 0;
        }
        earthRateResult.set(originEarthRateRadS);
    }

    /** Evaluates the terms for a vehicle near the origin. */
    void follow(Vec3 positionM, Vec3 velocityMS) {
        earthRatePerM.times(positionM, earthRateRadS).add(originEarthRateRadS);
        transportRatePerMS.times(velocityMS, transportRateRadS);
        coriolisRateRadS.set(transportRateRadS).addScaled(earthRateRadS, 2);
        accelerationMS2.setCross(velocityMS, coriolisRateRadS).z += gravityMS2 + gravityPerM * positionM.z;
    }

    /** Writes Ω + ρ: the rate of the north-east-down frame relative to inertial space. */
    Vec3 frameRateRadS(Vec3 result) {
        return result.set(earthRateRadS).add(transportRateRadS);
    }

    /** {@code g − (2Ω + ρ) × v}. */
    Vec3 accelerationMS2() {
        return accelerationMS2;
    }

    /** Applies these terms' share of the transition: the Schuler loop, Coriolis, and the unstable vertical. */
    void transition(Covariance covariance, Mat3 rotation, double dtS) {
        pendingS += dtS;
        if (pendingS < COUPLE_EVERY_S) {
            return;
        }
        block.set(rotation).transpose().setProduct(block, transportRatePerMS).scale(-pendingS);
        covariance.add(Mekf18.ATTITUDE, block, Mekf18.VELOCITY);
        block.set(rotation).transpose().setProduct(block, earthRatePerM).scale(-pendingS);
        covariance.add(Mekf18.ATTITUDE, block, Mekf18.POSITION);
        covariance.multiply(
                Mekf18.VELOCITY,
                block.setSkew(coriolisRateRadS).scale(-pendingS).addDiagonal(1));
        covariance.add(Mekf18.VELOCITY, Blocks.setSingle(block, 2, 2, gravityPerM * pendingS), Mekf18.POSITION);
        pendingS = 0;
    }
}
