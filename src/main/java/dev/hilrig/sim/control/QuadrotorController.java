package dev.hilrig.sim.control;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.Quadrotor;
import dev.hilrig.sim.physics.Saturation;

/** The usual cascade: position and velocity give a thrust vector, that gives body rates, and those give the motors. */
final class QuadrotorController {
    private static final double GRAVITY_MS2 = 9.8;
    private static final double POSITION_GAIN_PER_S2 = 3;
    private static final double VELOCITY_GAIN_PER_S = 3;
    private static final double INTEGRAL_GAIN_PER_S3 = 1;
    private static final double MAX_INTEGRAL_MS2 = 9;
    private static final double MAX_CORRECTION_M = 3;
    private static final double MAX_VERTICAL_MS2 = 5;
    private static final double MAX_TILT_TANGENT = 1.2;
    private static final double TILT_GAIN_PER_S = 7;
    private static final double YAW_GAIN_PER_S = 3;
    private static final double MAX_TILT_RATE_RAD_S = 2;
    private static final double RATE_GAIN_PER_S = 18;
    private static final double MAX_YAW_SPEED_UP_RAD_S2 = 4;
    private static final double IDLE_LIFT_MS2 = 1.5;

    /** A guess at the drag, which leaves the integrator less to learn. */
    private static final double DRAG_PER_S = 0.2;

    private final Quadrotor quadrotor;
    private final Vec3 integralMS2 = new Vec3();
    private final Vec3 thrustMS2 = new Vec3();
    private final Vec3 rateRadS = new Vec3();
    private final Vec3 work = new Vec3();

    QuadrotorController(Quadrotor quadrotor) {
        this.quadrotor = quadrotor;
    }

    /** On the ground: the motors turn over if armed. */
    void idle(boolean armed) {
        integralMS2.fill(0);
        quadrotor.mix(armed ? IDLE_LIFT_MS2 : 0, work.fill(0));
    }

    void chase(double dtS, Setpoint setpoint, OnboardEstimate belief) {
        Vec3 thrust = belief.attitude.rotateBack(wantedThrust(dtS, setpoint, belief), thrustMS2);
        double perMS2 = TILT_GAIN_PER_S / thrust.norm();
        Saturation.length(rateRadS.set(thrust.y * perMS2, -thrust.x * perMS2, 0), MAX_TILT_RATE_RAD_S);

        double yawRateRadS = setpoint.yawRateRadS
                + Saturation.within(
                        YAW_GAIN_PER_S * Wgs84.wrapRad(setpoint.yawRad - belief.attitude.yawRad()),
                        Setpoint.YAW_RATE_RAD_S);
        rateRadS.add(belief.attitude.rotateBack(work.set(0, 0, yawRateRadS), work));

        work.set(rateRadS).subtract(quadrotor.truth().bodyRateRadS).scale(RATE_GAIN_PER_S);
        work.z = Saturation.within(work.z, MAX_YAW_SPEED_UP_RAD_S2);
        quadrotor.mix(Math.max(-thrust.z, IDLE_LIFT_MS2), work);
    }

    /** North, east, down. */
    private Vec3 wantedThrust(double dtS, Setpoint setpoint, OnboardEstimate belief) {
        Vec3 errorM = Saturation.length(work.set(setpoint.positionM).subtract(belief.positionM), MAX_CORRECTION_M);
        Saturation.length(integralMS2.addScaled(errorM, INTEGRAL_GAIN_PER_S3 * dtS), MAX_INTEGRAL_MS2);
        thrustMS2
                .set(setpoint.accelerationMS2)
                .add(integralMS2)
                .addScaled(errorM, POSITION_GAIN_PER_S2)
                .addScaled(setpoint.velocityMS, VELOCITY_GAIN_PER_S + DRAG_PER_S)
                .addScaled(belief.velocityMS, -VELOCITY_GAIN_PER_S);
        double liftMS2 = GRAVITY_MS2 - Saturation.within(thrustMS2.z, MAX_VERTICAL_MS2);
        Saturation.length(thrustMS2.set(2, 0), MAX_TILT_TANGENT * liftMS2);
        return thrustMS2.set(2, -liftMS2);
    }
}
