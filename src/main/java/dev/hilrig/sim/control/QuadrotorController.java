package dev.hilrig.sim.control;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.Multirotor;
import dev.hilrig.sim.physics.Saturation;

/**
 * A cascaded controller. A PID loop on position, with feed-forward, gives a thrust vector. A proportional attitude loop
 * turns the body's thrust axis towards that vector, and a proportional rate loop drives the motor mixer.
 */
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
    private static final double MAX_YAW_ACCELERATION_RAD_S2 = 4;
    private static final double IDLE_LIFT_MS2 = 1.5;

    /** Feed-forward for the approximate drag, which leaves less for the integrator. */
    private static final double DRAG_PER_S = 0.2;

    private final Multirotor quadrotor;
    private final Vec3 integralMS2 = new Vec3();
    private final Vec3 thrustMS2 = new Vec3();
    private final Vec3 rateRadS = new Vec3();
    private final Vec3 work = new Vec3();

    QuadrotorController(Multirotor quadrotor) {
        this.quadrotor = quadrotor;
    }

    /** On the ground: the motors turn over if armed. */
    void idle(boolean armed) {
        integralMS2.fill(0);
        quadrotor.mix(armed ? IDLE_LIFT_MS2 : 0, work.fill(0));
    }

    void track(double dtS, Setpoint setpoint, OnboardEstimate estimate) {
        Vec3 thrust = estimate.attitude.rotateBack(wantedThrust(dtS, setpoint, estimate), thrustMS2);
        double perMS2 = TILT_GAIN_PER_S / thrust.norm();
        Saturation.length(rateRadS.set(thrust.y * perMS2, -thrust.x * perMS2, 0), MAX_TILT_RATE_RAD_S);

        double yawRateRadS = setpoint.yawRateRadS
                + Saturation.within(
                        YAW_GAIN_PER_S * Wgs84.wrapRad(setpoint.yawRad - estimate.attitude.yawRad()),
                        Setpoint.YAW_RATE_RAD_S);
        rateRadS.add(estimate.attitude.rotateBack(work.set(0, 0, yawRateRadS), work));

        work.set(rateRadS).subtract(quadrotor.truth().bodyRateRadS).scale(RATE_GAIN_PER_S);
        work.z = Saturation.within(work.z, MAX_YAW_ACCELERATION_RAD_S2);
        quadrotor.mix(Math.max(-thrust.z, IDLE_LIFT_MS2), work);
    }

    /** North, east, down. */
    private Vec3 wantedThrust(double dtS, Setpoint setpoint, OnboardEstimate estimate) {
        Vec3 errorM = Saturation.length(work.set(setpoint.positionM).subtract(estimate.positionM), MAX_CORRECTION_M);
        Saturation.length(integralMS2.addScaled(errorM, INTEGRAL_GAIN_PER_S3 * dtS), MAX_INTEGRAL_MS2);
        thrustMS2
                .set(setpoint.accelerationMS2)
                .add(integralMS2)
                .addScaled(errorM, POSITION_GAIN_PER_S2)
                .addScaled(setpoint.velocityMS, VELOCITY_GAIN_PER_S + DRAG_PER_S)
                .addScaled(estimate.velocityMS, -VELOCITY_GAIN_PER_S);
        double liftMS2 = GRAVITY_MS2 - Saturation.within(thrustMS2.z, MAX_VERTICAL_MS2);
        Saturation.length(thrustMS2.set(2, 0), MAX_TILT_TANGENT * liftMS2);
        return thrustMS2.set(2, -liftMS2);
    }
}
