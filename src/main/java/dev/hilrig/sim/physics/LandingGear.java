package dev.hilrig.sim.physics;

import dev.hilrig.math.Vec3;

/**
 * Ground contact: damped springs that push and never pull, and friction that is limited in proportion to their load
 * (Coulomb friction).
 */
final class LandingGear {
    private static final double SPRING_RAD_S = 30;
    private static final double FRICTION = 0.8;
    private static final double GRIP_PER_S = 20;

    /** The angular acceleration that the feet can resist, for each m/s² of load. */
    private static final double LEVERAGE_PER_M = 8;

    private final Vec3 wanted = new Vec3();
    private double loadMS2;

    boolean touching() {
        return loadMS2 > 0;
    }

    /** Adds the ground's force to an acceleration. Under the vehicle's weight alone its height is zero. */
    void addContactForce(Truth truth, double dtS, double gravityMS2, Vec3 accelerationMS2) {
        double sinkMS = truth.velocityMS.z + truth.accelerationMS2.z * dtS / 2;
        double springMS2 = gravityMS2 + SPRING_RAD_S * SPRING_RAD_S * (truth.localM.z + sinkMS * dtS);
        loadMS2 = 0;
        if (springMS2 > 0) {
            // The damper comes in as the spring does, so the force does not jump at the first touch.
            double damperMS2 = 2 * SPRING_RAD_S * sinkMS * Math.sqrt(Math.min(springMS2 / gravityMS2, 1));
            loadMS2 = Math.max(0, springMS2 + damperMS2);
        }
        if (touching()) {
            wanted.set(truth.velocityMS).scale(-GRIP_PER_S).subtract(accelerationMS2).z = 0;
            accelerationMS2.add(Saturation.length(wanted, FRICTION * loadMS2)).z -= loadMS2;
        }
    }

    /** Adds the torque that sets the body level and stops it turning. */
    void addContactTorque(Truth truth, Vec3 angularAccelerationRadS2) {
        if (touching()) {
            Vec3 down = truth.attitude.rotateBack(wanted.set(0, 0, 1), wanted);
            wanted.set(-down.y, down.x, 0).scale(GRIP_PER_S * GRIP_PER_S / 4);
            wanted.addScaled(truth.bodyRateRadS, -GRIP_PER_S).subtract(angularAccelerationRadS2);
            angularAccelerationRadS2.add(Saturation.length(wanted, LEVERAGE_PER_M * loadMS2));
        }
    }
}
