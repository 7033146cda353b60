package dev.hilrig.sim.physics;

import dev.hilrig.math.Vec3;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A multirotor with six degrees of freedom: motors that lag, drag, wind, and landing gear on level ground. Thrust is proportional
 * to the command.
 */
public final class Multirotor {

    /** Longer steps would make the landing gear's springs oscillate. */
    public static final double MAX_STEP_S = 0.01;

    private static final double HOVER_COMMAND = 0.49;
    private static final double AIR_KG_M3 = 1.225;
    /** The share of the electrical power that momentum theory's ideal rotor would need. */
    private static final double EFFICIENCY = 0.5;

    // These are the default airframe's.
    /** From the centre to a motor, along the forward or the right axis. */
    private static final double ARM_M = 0.177;

    private static final double TORQUE_PER_THRUST_M = 0.05;
    private static final double TILT_INERTIA_KG_M2 = 0.029;
    private static final double YAW_INERTIA_KG_M2 = 0.055;
    private static final double ROTOR_DRAG_PER_S = 0.12;
    private static final double FRAME_DRAG_PER_M = 0.008;
    private static final double SPIN_DRAG_PER_S = 0.3;

    private final Airframe airframe;
    private final int motors;
    private final double leverM;
    private final double torquePerThrustM;
    private final double tiltInertiaKgM2;
    private final double yawInertiaKgM2;
    private final double frameDragPerM;
    /** Each motor's torque about the forward, right and down axes, for each unit of thrust and of lever. */
    private final Vec3[] torqueShares;

    private final @Nullable Battery battery;

    private final RigidBody body;
    private final WindField windField;
    private final LandingGear landingGear = new LandingGear();
    private final double[] commands;
    private final double[] outputs;
    private final double[] health;
    private final Vec3 angularAccelerationRadS2 = new Vec3();
    private final Vec3 accelerationMS2 = new Vec3();
    private final Vec3 work = new Vec3();

    /** It stands on the ground with its motors off. */
    public Multirotor(HomeSite site, Wind wind, long seed) {
        this(Airframe.DEFAULT, site, wind, seed);
    }

    public Multirotor(Airframe airframe, HomeSite site, Wind wind, long seed) {
        this.airframe = airframe;
        motors = airframe.motors();
        double size = airframe.armM() / Airframe.DEFAULT.armM();
        double weight = airframe.massKg() / Airframe.DEFAULT.massKg();
        leverM = ARM_M * size;
        torquePerThrustM = TORQUE_PER_THRUST_M * size;
        tiltInertiaKgM2 = TILT_INERTIA_KG_M2 * weight * size * size;
        yawInertiaKgM2 = YAW_INERTIA_KG_M2 * weight * size * size;
        frameDragPerM = FRAME_DRAG_PER_M * size * size / weight;
        torqueShares = airframe.layout().rotors().stream()
                .map(rotor -> new Vec3(-rotor.right(), rotor.forward(), rotor.anticlockwise() ? 1 : -1))
                .toArray(Vec3[]::new);
        battery = airframe.battery() == null ? null : new Battery(airframe.battery());
        commands = new double[motors];
        outputs = new double[motors];
        health = new double[motors];
        Arrays.fill(health, 1);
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

    public int motors() {
        return motors;
    }

    public @Nullable Battery battery() {
        return battery;
    }

    public boolean isDriven(int motor) {
        return commands[motor] > 0;
    }

    /** The share of its thrust that one motor still gives. */
    public void setHealth(int motor, double share) {
        health[motor] = share;
    }

    /** For a quadrotor: sets the commands that give this upward specific force and this angular acceleration, as far as they can. */
    public void mix(double liftMS2, Vec3 angularRadS2) {
        double roll = angularRadS2.x * tiltInertiaKgM2 / leverM;
        double pitch = angularRadS2.y * tiltInertiaKgM2 / leverM;
        double yaw = angularRadS2.z * yawInertiaKgM2 / torquePerThrustM;
        for (int motor = 0; motor < motors; motor++) {
            double thrustN =
                    (liftMS2 * airframe.massKg() + work.set(roll, pitch, yaw).dot(torqueShares[motor])) / motors;
            command(motor, thrustN / airframe.thrustN());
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

        dragMS2(truth, accelerationMS2).z -= thrustN / airframe.massKg();
        truth.attitude.rotate(accelerationMS2, accelerationMS2).add(body.freeFallMS2());
        landingGear.addContactForce(truth, dtS, body.freeFallMS2().z, accelerationMS2);
        body.move(dtS, accelerationMS2);
        truth.onGround = landingGear.touching();
        truth.motorLevel = thrustN / (motors * airframe.thrustN() * HOVER_COMMAND);
        truth.downwash = truth.motorLevel;
    }

    /** Returns the total thrust, and leaves the motors' angular acceleration in {@link #angularAccelerationRadS2}. */
    private double runMotors(double dtS) {
        double totalN = 0;
        double supply = battery == null ? 1 : battery.thrustShare();
        work.fill(0);
        for (int motor = 0; motor < motors; motor++) {
            outputs[motor] = RigidBody.flushToZero(outputs[motor]
                    + (commands[motor] * health[motor] * supply - outputs[motor]) * dtS / (airframe.motorLagS() + dtS));
            totalN += outputs[motor] * airframe.thrustN();
            work.addScaled(torqueShares[motor], outputs[motor] * airframe.thrustN());
        }
        angularAccelerationRadS2.set(
                work.x * (leverM / tiltInertiaKgM2),
                work.y * (leverM / tiltInertiaKgM2),
                work.z * (torquePerThrustM / yawInertiaKgM2));
        if (battery != null) {
            double discsM2 = motors * Math.PI * airframe.armM() * airframe.armM() / 4;
            battery.draw(totalN * Math.sqrt(totalN / (2 * AIR_KG_M3 * discsM2)) / EFFICIENCY, dtS);
        }
        return totalN;
    }

    /** Euler's equations for a body that is symmetric about its down axis, and the air's resistance to spinning. */
    private void addGyroscopicTorque(Vec3 rateRadS) {
        double coupling = (1 - yawInertiaKgM2 / tiltInertiaKgM2) * rateRadS.z;
        angularAccelerationRadS2.add(work.set(coupling * rateRadS.y, -coupling * rateRadS.x, 0));
        angularAccelerationRadS2.addScaled(rateRadS, -SPIN_DRAG_PER_S * (1 + rateRadS.norm()));
    }

    /** In the body frame. The rotors resist only the air that crosses their discs. */
    private Vec3 dragMS2(Truth truth, Vec3 result) {
        Vec3 flow = windField.velocityAt(truth.timeS, work).subtract(truth.velocityMS);
        truth.attitude.rotateBack(flow, flow);
        double frame = frameDragPerM * flow.norm();
        return result.set(flow.x * (frame + ROTOR_DRAG_PER_S), flow.y * (frame + ROTOR_DRAG_PER_S), flow.z * frame);
    }
}
