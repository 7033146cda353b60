package dev.hilrig.nav.imu;

import dev.hilrig.filter.Step;
import dev.hilrig.math.Vec3;

/**
 * Integrates IMU readings over one step, with coning and sculling corrections (Savage, 1998). With {@code α = ∫ω dt}
 * and {@code v = ∫f dt}, the rotation vector is {@code α + ½∫α × ω dt}. The change of velocity, in the body frame at
 * the middle of the step, is {@code v + ∫α × f dt − ½ α × v}.
 */
final class StepIntegrator {
    private final Vec3 angleRad = new Vec3();
    private final Vec3 velocityMS = new Vec3();
    private final Vec3 coningRad = new Vec3();
    private final Vec3 rotationMS = new Vec3();
    private final Vec3 midAngleRad = new Vec3();
    private final Vec3 cross = new Vec3();
    private double durationS;

    double durationS() {
        return durationS;
    }

    /** Writes the integral of the rate so far, without the coning correction. */
    Vec3 deltaAngleRad(Vec3 result) {
        return result.set(angleRad);
    }

    /** Writes the integral of the force so far, without the sculling correction. */
    Vec3 deltaVelocityMS(Vec3 result) {
        return result.set(velocityMS);
    }

    /** Adds an interval with this mean rate and force. */
    void add(Vec3 gyroRadS, Vec3 accelMS2, double dtS) {
        midAngleRad.set(angleRad).addScaled(gyroRadS, 0.5 * dtS);
        coningRad.addScaled(cross.setCross(angleRad, gyroRadS), 0.5 * dtS);
        rotationMS.addScaled(cross.setCross(midAngleRad, accelMS2), dtS);
        angleRad.addScaled(gyroRadS, dtS);
        velocityMS.addScaled(accelMS2, dtS);
        durationS += dtS;
    }

    /** Writes the step's duration, rate and force, and starts the next. */
    void finish(Step step) {
        double perS = 1 / durationS;
        step.dtS = durationS;
        step.gyroRadS.set(angleRad).add(coningRad).scale(perS);
        step.accelMS2
                .set(velocityMS)
                .add(rotationMS)
                .addScaled(cross.setCross(angleRad, velocityMS), -0.5)
                .scale(perS);
        angleRad.fill(0);
        velocityMS.fill(0);
        coningRad.fill(0);
        rotationMS.fill(0);
        durationS = 0;
    }
}
