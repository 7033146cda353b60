package dev.hilrig.sim.control;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.Saturation;

/** The point that the quadrotor chases. It moves only as a quadrotor could, whatever it is told. */
final class Setpoint {
    static final double SPEED_UP_MS2 = 3;
    static final double MAX_CLIMB_MS = 3;
    static final double YAW_RATE_RAD_S = 1.2;

    private static final double BRAKE_MS2 = 2;
    private static final double APPROACH_PER_S = 1.5;
    private static final double YAW_SPEED_UP_RAD_S2 = 3;
    private static final double YAW_APPROACH_PER_S = 2;

    /** A vehicle that cannot keep up drags the point along, so that it does not lunge when it can again. */
    private static final double LEASH_M = 15;

    final Vec3 positionM = new Vec3();
    final Vec3 velocityMS = new Vec3();
    final Vec3 accelerationMS2 = new Vec3();
    double yawRad;
    double yawRateRadS;

    private final Vec3 work = new Vec3();

    /** Stops it where the vehicle is. */
    void rest(OnboardEstimate belief) {
        positionM.set(belief.positionM);
        velocityMS.fill(0);
        accelerationMS2.fill(0);
        yawRad = belief.attitude.yawRad();
        yawRateRadS = 0;
    }

    /** Writes the velocity that brings it to rest at a place. */
    Vec3 approach(Vec3 targetM, double speedMS, Vec3 resultMS) {
        double distanceM = resultMS.set(targetM).subtract(positionM).norm();
        Saturation.length(resultMS.scale(APPROACH_PER_S), Math.min(speedMS, Math.sqrt(2 * BRAKE_MS2 * distanceM)));
        double climbMS = Math.abs(resultMS.z);
        return climbMS > MAX_CLIMB_MS ? resultMS.scale(MAX_CLIMB_MS / climbMS) : resultMS;
    }

    /** The yaw rate that brings it to a heading. */
    double turnTo(double headingRad) {
        return Saturation.within(YAW_APPROACH_PER_S * Wgs84.wrapRad(headingRad - yawRad), YAW_RATE_RAD_S);
    }

    void move(double dtS, Vec3 wantedMS, double mostMS2, double wantedYawRateRadS) {
        Saturation.length(accelerationMS2.set(wantedMS).subtract(velocityMS).scale(1 / dtS), mostMS2);
        positionM.addScaled(velocityMS, dtS).addScaled(accelerationMS2, dtS * dtS / 2);
        velocityMS.addScaled(accelerationMS2, dtS);
        yawRateRadS += Saturation.within(wantedYawRateRadS - yawRateRadS, YAW_SPEED_UP_RAD_S2 * dtS);
        yawRad += yawRateRadS * dtS;
    }

    void keepNear(Vec3 vehicleM) {
        if (positionM.distance(vehicleM) > LEASH_M) {
            positionM.set(Saturation.length(work.set(positionM).subtract(vehicleM), LEASH_M)
                    .add(vehicleM));
        }
    }
}
