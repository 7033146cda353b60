package dev.hilrig.sim.physics;

import dev.hilrig.math.Vec3;

/**
 * A 1.5 kg quadrotor in an X, with six degrees of freedom: motors that lag, drag, wind, and landing gear on level
 * ground. Its motors are numbered as PX4 and ArduPilot number them: front right, rear left, front left, rear right; the
 * first two turn anticlockwise. Thrust is proportional to the command, and it hovers near 0.5.
 */
public final class Quadrotor {
    public static final int MOTORS = 4;

    /** Longer steps would make the landing gear's springs oscillate. */
    public static final double MAX_STEP_S = 0.01;

    private static final double MASS_KG = 1.5;
    private static final double MAX_THRUST_N = 7.5;
    private static final double MOTOR_LAG_S = 0.025;
    private static final double HOVER_COMMAND = 0.49;

    /** From the centre to a motor, along the forward or the right axis. */
    private static final double ARM_M = 0.177;

    private static final double TORQUE_PER_THRUST_M = 0.05;
    private static final double TILT_INERTIA_KG_M2 = 0.029;
    private static final double YAW_INERTIA_KG_M2 = 0.055;
    private static final double ROTOR_DRAG_PER_S = 0.12;
    private static final double FRAME_DRAG_PER_M = 0.008;
    private static final double SPIN_DRAG_PER_S = 0.3;

    /** The sign of each motor's torque about the forward, right and down axes. */
    private static final Vec3[] TORQUE_SIGNS = {
        new Vec3(-1, 1, 1), new Vec3(1, -1, 1), new Vec3(1, 1, -1), new Vec3(-1, -1, -1)
    };

    private final RigidBody body;
    private final WindField windField;
    private final LandingGear landingGear = new LandingGear();
    private final double[] commands = new double[MOTORS];
    private final double[] outputs = new double[MOTORS];
    private final Vec3 angularAccelerationRadS2 = new Vec3();
    private final Vec3 accelerationMS2 = new Vec3();
    private final Vec3 work = new Vec3();

    /** It stands on the ground with its motors off. */
    public Quadrotor(HomeSite site, Wind wind, long seed) {
        body = new RigidBody(site);
        windField = new WindField(wind, seed);
    }

    public Truth truth() {
        return body.truth();
    }

    /** Sets one motor's command, which is held to 0 to 1. NaN, which PX4 sends while disarmed, stops the motor. */
    public void command(int motor, double level) {
        commands[motor] = level > 0 ? Math.min(level, 1) : 0;
    }

    /** Sets the commands that give this upward specific force and this angular acceleration, as far as they can. */
    public void mix(double liftMS2, Vec3 angularRadS2) {
        double roll = angularRadS2.x * TILT_INERTIA_KG_M2 / ARM_M;
        double pitch = angularRadS2.y * TILT_INERTIA_KG_M2 / ARM_M;
        double yaw = angularRadS2.z * YAW_INERTIA_KG_M2 / TORQUE_PER_THRUST_M;
        for (int motor = 0; motor < MOTORS; motor++) {
            double thrustN = (liftMS2 * MASS_KG + work.set(roll, pitch, yaw).dot(TORQUE_SIGNS[motor])) / MOTORS;
            command(motor, thrustN / MAX_THRUST_N);
        }
    }

    /** Moves on by any time, in as many equal steps as {@link #MAX_STEP_S} asks for. */
    public void step(double dtS) {
        int parts = (int) Math.ceil(dtS / MAX_STEP_S);
        for (int i = 0; i < parts; i++) {
            integrate(dtS / parts);
        }
    }

    private void integrate(double dtS) {
        Truth truth = body.truth();
        double thrustN = runMotors(dtS);
        addGyroscopicTorque(truth.bodyRateRadS);
        landingGear.addContactTorque(truth, angularAccelerationRadS2);
        body.turn(dtS, work.set(truth.bodyRateRadS).addScaled(angularAccelerationRadS2, dtS));

        dragMS2(truth, accelerationMS2).z -= thrustN / MASS_KG;
        truth.attitude.rotate(accelerationMS2, accelerationMS2).add(body.freeFallMS2());
        landingGear.addContactForce(truth, dtS, body.freeFallMS2().z, accelerationMS2);
        body.move(dtS, accelerationMS2);
        truth.onGround = landingGear.touching();
        truth.motorLevel = thrustN / (MOTORS * MAX_THRUST_N * HOVER_COMMAND);
        truth.downwash = truth.motorLevel;
    }

    /** Returns the total thrust, and leaves the motors' angular acceleration in {@link #angularAccelerationRadS2}. */
    private double runMotors(double dtS) {
        double totalN = 0;
        work.fill(0);
        for (int motor = 0; motor < MOTORS; motor++) {
            outputs[motor] = RigidBody.flushToZero(
                    outputs[motor] + (commands[motor] - outputs[motor]) * dtS / (MOTOR_LAG_S + dtS));
            totalN += outputs[motor] * MAX_THRUST_N;
            work.addScaled(TORQUE_SIGNS[motor], outputs[motor] * MAX_THRUST_N);
        }
        angularAccelerationRadS2.set(
                work.x * (ARM_M / TILT_INERTIA_KG_M2),
                work.y * (ARM_M / TILT_INERTIA_KG_M2),
                work.z * (TORQUE_PER_THRUST_M / YAW_INERTIA_KG_M2));
        return totalN;
    }

    /** Euler's equations for a body that is symmetric about its down axis, and the air's resistance to spinning. */
    private void addGyroscopicTorque(Vec3 rateRadS) {
        double coupling = (1 - YAW_INERTIA_KG_M2 / TILT_INERTIA_KG_M2) * rateRadS.z;
        angularAccelerationRadS2.add(work.set(coupling * rateRadS.y, -coupling * rateRadS.x, 0));
        angularAccelerationRadS2.addScaled(rateRadS, -SPIN_DRAG_PER_S * (1 + rateRadS.norm()));
    }

    /** In the body frame. The rotors resist only the air that crosses their discs. */
    private Vec3 dragMS2(Truth truth, Vec3 result) {
        Vec3 flow = windField.velocityAt(truth.timeS, work).subtract(truth.velocityMS);
        truth.attitude.rotateBack(flow, flow);
        double frame = FRAME_DRAG_PER_M * flow.norm();
        return result.set(flow.x * (frame + ROTOR_DRAG_PER_S), flow.y * (frame + ROTOR_DRAG_PER_S), flow.z * frame);
    }
}
