package dev.hilrig.sim;

import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.Truth;
import org.hipparchus.complex.Quaternion;

/**
 * Dead reckoning that shares no code and no equation with the simulator. It works in a frame fixed to the stars, where there
 * is no Coriolis force, transport rate or radius of curvature to get wrong in the same way twice. Vectors are pure quaternions.
 */
final class InertialNavigator {
    private static final double AXIS_M = 6_378_137;
    private static final double MINOR_AXIS_M = 6_356_752.314245179;
    private static final double E2 = 1 - MINOR_AXIS_M * MINOR_AXIS_M / (AXIS_M * AXIS_M);
    private static final double EQUATOR_GRAVITY = 9.7803253359;
    private static final double POLE_GRAVITY = 9.8321849379;
    private static final double GM = 3.986004418e14;

    private final double earthRadS;
    private Quaternion attitude;
    private Quaternion positionM;
    private Quaternion velocityMS;
    private Quaternion gyroRadS;
    private Quaternion accelerationMS2;

    /** Starts from the truth at time zero. */
    InertialNavigator(Truth start, double earthRadS) {
        this.earthRadS = earthRadS;
        attitude = attitudeOf(start);
        positionM = positionOf(start);
        velocityMS = velocityOf(start);
        gyroRadS = pure(start.gyroRadS);
        accelerationMS2 = rotate(attitude, pure(start.specificForceMS2)).add(gravitation(positionM));
    }

    /** Runge-Kutta for the attitude and velocity Verlet for the rest, with readings joined by straight lines. */
    void step(double dtS, Vec3 gyro, Vec3 force) {
        Quaternion middle = gyroRadS.add(pure(gyro)).multiply(0.5);
        Quaternion k1 = attitude.multiply(gyroRadS).multiply(dtS / 2);
        Quaternion k2 = attitude.add(k1.multiply(0.5)).multiply(middle).multiply(dtS / 2);
        Quaternion k3 = attitude.add(k2.multiply(0.5)).multiply(middle).multiply(dtS / 2);
        Quaternion k4 = attitude.add(k3).multiply(pure(gyro)).multiply(dtS / 2);
        attitude = attitude.add(k1.add(k4).add(k2.add(k3).multiply(2)).multiply(1.0 / 6))
                .normalize();
        gyroRadS = pure(gyro);

        positionM = positionM.add(velocityMS.multiply(dtS).add(accelerationMS2.multiply(dtS * dtS / 2)));
        Quaternion next = rotate(attitude, pure(force)).add(gravitation(positionM));
        velocityMS = velocityMS.add(accelerationMS2.add(next).multiply(dtS / 2));
        accelerationMS2 = next;
    }

    double positionErrorM(Truth truth) {
        return positionM.subtract(positionOf(truth)).getNorm();
    }

    double velocityErrorMS(Truth truth) {
        return velocityMS.subtract(velocityOf(truth)).getNorm();
    }

    double attitudeErrorRad(Truth truth) {
        return 2
                * new Quaternion(attitude.getConjugate()
                                .multiply(attitudeOf(truth))
                                .getVectorPart())
                        .getNorm();
    }

    /** Normal gravity in Somigliana's first form, less the centrifugal part. */
    private Quaternion gravitation(Quaternion at) {
        double fromAxisM = Math.hypot(at.getQ1(), at.getQ2());
        double latRad = Math.atan2(at.getQ3(), fromAxisM * (1 - E2));
        for (int i = 0; i < 4; i++) {
            latRad = Math.atan2(at.getQ3() + E2 * normalM(latRad) * Math.sin(latRad), fromAxisM);
        }
        double cos = Math.cos(latRad);
        double sin = Math.sin(latRad);
        double height = (fromAxisM / cos - normalM(latRad)) / AXIS_M;
        double flattening = 1 - MINOR_AXIS_M / AXIS_M;
        double spin = Math.pow(7.292115e-5 * AXIS_M, 2) * MINOR_AXIS_M / GM;
        double gravity = (AXIS_M * EQUATOR_GRAVITY * cos * cos + MINOR_AXIS_M * POLE_GRAVITY * sin * sin)
                / Math.hypot(AXIS_M * cos, MINOR_AXIS_M * sin)
                * (1 - 2 * (1 + flattening + spin - 2 * flattening * sin * sin) * height + 3 * height * height);
        double inward = gravity * cos / fromAxisM + earthRadS * earthRadS;
        return new Quaternion(0, -inward * at.getQ1(), -inward * at.getQ2(), -gravity * sin);
    }

    private Quaternion positionOf(Truth truth) {
        double latRad = truth.position.latRad;
        double fromAxisM = (normalM(latRad) + truth.position.altM) * Math.cos(latRad);
        return new Quaternion(
                0,
                fromAxisM * Math.cos(hourAngleRad(truth)),
                fromAxisM * Math.sin(hourAngleRad(truth)),
                (normalM(latRad) * (1 - E2) + truth.position.altM) * Math.sin(latRad));
    }

    private Quaternion velocityOf(Truth truth) {
        Quaternion at = positionOf(truth);
        return rotate(levelFrame(truth), pure(truth.velocityMS))
                .add(new Quaternion(0, -earthRadS * at.getQ2(), earthRadS * at.getQ1(), 0));
    }

    private Quaternion attitudeOf(Truth truth) {
        return levelFrame(truth)
                .multiply(new Quaternion(truth.attitude.w, truth.attitude.x, truth.attitude.y, truth.attitude.z));
    }

    private Quaternion levelFrame(Truth truth) {
        double spin = hourAngleRad(truth) / 2;
        double tip = -(truth.position.latRad + Math.PI / 2) / 2;
        return new Quaternion(Math.cos(spin), 0, 0, Math.sin(spin))
                .multiply(new Quaternion(Math.cos(tip), 0, Math.sin(tip), 0));
    }

    private double hourAngleRad(Truth truth) {
        return truth.position.lonRad + earthRadS * truth.timeS;
    }

    private static double normalM(double latRad) {
        return AXIS_M / Math.sqrt(1 - E2 * Math.pow(Math.sin(latRad), 2));
    }

    private static Quaternion rotate(Quaternion by, Quaternion vector) {
        return by.multiply(vector).multiply(by.getConjugate());
    }

    private static Quaternion pure(Vec3 v) {
        return new Quaternion(0, v.x, v.y, v.z);
    }
}
