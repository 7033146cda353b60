package dev.hilrig.sim.control;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.Saturation;

/** The reference that the quadrotor's controller tracks. Its motion is limited to what a quadrotor can follow. */
final class Setpoint {
    static final double ACCELERATION_MS2 = 3;
    static final double MAX_CLIMB_MS = 3;
    static final double YAW_RATE_RAD_S = 1.2;

    private static final double BRAKE_MS2 = 2;
    private static final double APPROACH_PER_S = 1.5;
    private static final double YAW_ACCELERATION_RAD_S2 = 3;
    private static final double YAW_APPROACH_PER_S = 2;

    /** The setpoint is kept this close to the vehicle, so that one that has fallen behind does not lunge after it. */
    private static final double MAX_TRACKING_ERROR_M = 15;

    final Vec3 positionM = new Vec3();
    final Vec3 velocityMS = new Vec3();
    final Vec3 accelerationMS2 = new Vec3();
    double yawRad;
    double yawRateRadS;

    private final Vec3 work = new Vec3();

    /** Stops it where the vehicle is. */
    void rest(OnboardEstimate estimate) {
        positionM.set(estimate.positionM);
        velocityMS.fill(0);
        accelerationMS2.fill(0);
        yawRad = estimate.attitude.yawRad();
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
        yawRateRadS += Saturation.within(wantedYawRateRadS - yawRateRadS, YAW_ACCELERATION_RAD_S2 * dtS);
        yawRad += yawRateRadS * dtS;
    }

    void keepNear(Vec3 vehicleM) {
        if (positionM.distance(vehicleM) > MAX_TRACKING_ERROR_M) {
            positionM.set(Saturation.length(work.set(positionM).subtract(vehicleM), MAX_TRACKING_ERROR_M)
                    .add(vehicleM));
        }
    }
}
