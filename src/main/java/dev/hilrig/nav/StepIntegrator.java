package dev.hilrig.nav;

import dev.hilrig.filter.Step;
import dev.hilrig.math.Vec3;

/** Sums IMU readings into one step, with the corrections for coning and sculling. */
final class StepIntegrator {
    /** The sums so far. */
    final Vec3 angleRad = new Vec3();

    final Vec3 gainMS = new Vec3();
    double durationS;

    private final Vec3 coningRad = new Vec3();
    private final Vec3 turnedGainMS = new Vec3();
    private final Vec3 midAngleRad = new Vec3();
    private final Vec3 cross = new Vec3();

    /** Adds an interval with this mean rate and force. */
    void add(Vec3 gyroRadS, Vec3 accelMS2, double dtS) {
        midAngleRad.set(angleRad).addScaled(gyroRadS, 0.5 * dtS);
        coningRad.addScaled(cross.setCross(angleRad, gyroRadS), 0.5 * dtS);
        turnedGainMS.addScaled(cross.setCross(midAngleRad, accelMS2), dtS);
        angleRad.addScaled(gyroRadS, dtS);
        gainMS.addScaled(accelMS2, dtS);
        durationS += dtS;
    }

    /** Writes the step's duration, rate and force, and starts the next. */
    void finish(Step step) {
        double perS = 1 / durationS;
        step.dtS = durationS;
        step.gyroRadS.set(angleRad).add(coningRad).scale(perS);
        step.accelMS2
                .set(gainMS)
                .add(turnedGainMS)
                .addScaled(cross.setCross(angleRad, gainMS), -0.5)
                .scale(perS);
        angleRad.fill(0);
        gainMS.fill(0);
        coningRad.fill(0);
        turnedGainMS.fill(0);
        durationS = 0;
    }
}
