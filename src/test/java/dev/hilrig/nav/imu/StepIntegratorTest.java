package dev.hilrig.nav.imu;

import static dev.hilrig.nav.BoundAssertions.assertAbove;
import static dev.hilrig.nav.BoundAssertions.assertBelow;

import dev.hilrig.filter.Step;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import org.junit.jupiter.api.Test;

class StepIntegratorTest {
    @Test
    void aStepHoldsTheConingThatFinerSamplesShow() {
        StepIntegrator integrator = new StepIntegrator();
        Quat exact = new Quat();
        for (int sample = 0; sample < 10; sample++) {
            Vec3 rate = new Vec3(Math.cos(0.4 * sample), Math.sin(0.4 * sample), 0).scale(5);
            integrator.add(rate, new Vec3(), 0.001);
            exact.turn(rate.scale(0.001));
        }
        Step step = new Step();
        integrator.finish(step);
        Vec3 turnRad = exact.log(new Vec3());
        assertAbove(1e-4, Math.abs(turnRad.z));
        assertBelow(3e-6, step.gyroRadS.scale(step.dtS).distance(turnRad));
    }
}
