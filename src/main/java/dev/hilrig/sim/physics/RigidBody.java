package dev.hilrig.sim.physics;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;

/**
 * A body that moves over the rotating ellipsoid, and the only writer of a {@link Truth}.
 *
 * <p>A vehicle says what its body rate and acceleration are at the end of each step. Both change linearly in between, the
 * state is their integral, and the perfect gyro and accelerometer are worked out from that state:
 *
 * <pre>
 * ω = ω_body + Rᵀ(ω_earth + ω_transport)
 * f = Rᵀ(v̇ − g + (2 ω_earth + ω_transport) × v)
 * </pre>
 *
 * So the truth agrees with its sensors however roughly a vehicle models its forces.
 */
final class RigidBody {
    /** The latitude's sine and cosine are updated by a Taylor series, and recomputed after this much change. */
    private static final double SERIES_LIMIT_RAD = 1e-4;

    /** Smaller values are set to zero, since subnormal numbers would slow every later step. */
    private static final double NEGLIGIBLE = 1e-30;

    private final Truth truth = new Truth();
    private final HomeSite site;
    private final double northMPerRad;
    private final double eastMPerRad;
    private final Vec3 freeFallMS2 = new Vec3();
    private final Vec3 work = new Vec3();

    /** Counted in whole units, since a sum of steps in floating point drifts over hours. */
    private long timeNs;

    private double anchorLatRad = Double.POSITIVE_INFINITY;
    private double anchorSin;
    private double anchorCos;
    private double sinLat;
    private double cosLat;
    private double northRadiusM;
    private double eastRadiusM;

    RigidBody(HomeSite site) {
        this.site = site;
        truth.position.set(site.place());
        truth.attitude.setEuler(0, 0, site.headingRad());
        sense();
        northMPerRad = northRadiusM;
        eastMPerRad = eastRadiusM * cosLat;
    }

    Truth truth() {
        return truth;
    }

    /** The acceleration over the ground with no force at work: gravity and Coriolis. */
    Vec3 freeFallMS2() {
        return freeFallMS2;
    }

    /** The first half of a step: turns while the body rate goes to a new value. */
    void turn(double dtS, Vec3 bodyRateRadS) {
        Vec3 before = truth.bodyRateRadS;
        work.setCross(before, bodyRateRadS).scale(dtS * dtS / 12);
        truth.attitude
                .turn(work.addScaled(before, dtS / 2).addScaled(bodyRateRadS, dtS / 2))
                .normalize();
        flushToZero(before.set(bodyRateRadS));
        truth.attitude.set(
                flushToZero(truth.attitude.w),
                flushToZero(truth.attitude.x),
                flushToZero(truth.attitude.y),
                flushToZero(truth.attitude.z));
    }

    /** The second half: moves while the acceleration over the ground goes to a new value. */
    void move(double dtS, Vec3 accelerationMS2) {
        Vec3 before = truth.accelerationMS2;
        work.set(truth.velocityMS).addScaled(before, dtS / 3).addScaled(accelerationMS2, dtS / 6);
        displace(work.scale(dtS));
        flushToZero(truth.velocityMS.addScaled(before, dtS / 2).addScaled(accelerationMS2, dtS / 2));
        flushToZero(before.set(accelerationMS2));
        timeNs += Math.round(dtS * 1e9);
        truth.timeS = timeNs / 1e9;
        sense();
    }

    private void displace(Vec3 stepM) {
        Geodetic place = truth.position;
        double latStepRad = stepM.x / (northRadiusM - stepM.z / 2);
        double lonStepRad = stepM.y / ((eastRadiusM - stepM.z / 2) * (cosLat - sinLat * latStepRad / 2));
        // Steps are summed in local metres, since adding them to a latitude would round each to a nanometre.
        Vec3 local = truth.localM;
        flushToZero(
                local.set(local.x + latStepRad * northMPerRad, local.y + lonStepRad * eastMPerRad, local.z + stepM.z));
        double lonRad = Wgs84.wrapRad(site.lonRad() + local.y / eastMPerRad);
        place.set(site.latRad() + local.x / northMPerRad, lonRad, site.altM() - local.z);
    }

    private void sense() {
        followLatitude();
        double altM = truth.position.altM;
        northRadiusM = Wgs84.meridianRadiusM(sinLat) + altM;
        eastRadiusM = Wgs84.primeVerticalRadiusM(sinLat) + altM;

        Vec3 v = truth.velocityMS;
        double earthNorth = Wgs84.EARTH_RATE_RAD_S * cosLat;
        double earthDown = -Wgs84.EARTH_RATE_RAD_S * sinLat;
        double transportNorth = v.y / eastRadiusM;
        work.set(earthNorth + transportNorth, -v.x / northRadiusM, earthDown - transportNorth * sinLat / cosLat);
        truth.attitude.rotateBack(work, truth.gyroRadS).add(truth.bodyRateRadS);

        freeFallMS2.setCross(v, work.set(work.x + earthNorth, work.y, work.z + earthDown));
        freeFallMS2.z += Wgs84.gravityMS2(sinLat, altM);
        truth.attitude.rotateBack(work.set(truth.accelerationMS2).subtract(freeFallMS2), truth.specificForceMS2);
    }

    private void followLatitude() {
        double change = truth.position.latRad - anchorLatRad;
        if (Math.abs(change) > SERIES_LIMIT_RAD) {
            anchorLatRad = truth.position.latRad;
            anchorSin = StrictMath.sin(anchorLatRad);
            anchorCos = StrictMath.cos(anchorLatRad);
            change = 0;
        }
        double cos = 1 - change * change / 2;
        double sin = change * (1 - change * change / 6);
        sinLat = anchorSin * cos + anchorCos * sin;
        cosLat = anchorCos * cos - anchorSin * sin;
    }

    static double flushToZero(double value) {
        return Math.abs(value) < NEGLIGIBLE ? 0 : value;
    }

    private static void flushToZero(Vec3 v) {
        v.set(flushToZero(v.x), flushToZero(v.y), flushToZero(v.z));
    }
}
