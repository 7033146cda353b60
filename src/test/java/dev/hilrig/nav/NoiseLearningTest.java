package dev.hilrig.nav;

import static dev.hilrig.nav.BoundAssertions.assertAbove;
import static dev.hilrig.nav.BoundAssertions.assertBelow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hilrig.filter.Step;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseLearningTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"0.2, 0.01", "0.1, 0.1", "1, 0.3"})
    void splitsWhiteNoiseFromAWalk(double sigma, double walkPerS) {
        WhiteAndWalkEstimator split = splitOf(sigma, walkPerS);
        assertEquals(1, split.whiteVariance(0) / (sigma * sigma), 0.25);
        assertEquals(0, Math.log(split.walkVariancePerS(0) / walkPerS), Math.log(2));
    }

    @Test
    void findsNoWalkInWhiteNoiseAndIgnoresAGlitch() {
        WhiteAndWalkEstimator split = splitOf(0.3, 0);
        assertBelow(1e-3, split.walkVariancePerS(1));
        split.add(30, 0, 0.2);
        for (int more = 0; more < 12; more++) {
            split.add(0, 0, 0.2);
        }
        assertBelow(0.12, split.whiteVariance(0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {25, 100, 250, 1000})
    void measuresANoiseDensityThroughMotionAtAnyRate(double rateHz) {
        double density = 0.02;
        assertEquals(density, measuredDensity(rateHz, density, 0), 0.1 * density);
    }

    @Test
    void doesNotTakeVibrationForNoise() {
        assertEquals(0.02, measuredDensity(250, 0.02, 3), 0.004);
    }

    @Test
    void learnsARangeOnlyFromSeparatePeaksAtOneValue() {
        ClipDetector steadyTurn = new ClipDetector(156);
        ClipDetector clipping = new ClipDetector(156);
        for (int peak = 1; peak < 10; peak++) {
            assertFalse(steadyTurn.isClipped(19.6));
            assertEquals(peak >= 4, clipping.isClipped(19.6));
            assertFalse(clipping.isClipped(12));
        }
        assertTrue(steadyTurn.isClipped(157));
    }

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

    private WhiteAndWalkEstimator splitOf(double sigma, double walkPerS) {
        WhiteAndWalkEstimator split = new WhiteAndWalkEstimator(1, 200, 0);
        double last = 0;
        for (int value = 0; value < 3000; value++) {
            double white = sigma * random.nextGaussian();
            split.add(white - last + Math.sqrt(walkPerS * 0.2) * random.nextGaussian(), 0, 0.2);
            last = white;
        }
        return split;
    }

    /** The mean over a minute of swaying at 0.5 Hz, with a rotor's tone at 83 Hz. */
    private double measuredDensity(double rateHz, double density, double vibration) {
        NoiseDensityEstimator meter = new NoiseDensityEstimator();
        Vec3 reading = new Vec3();
        double power = 0;
        int samples = (int) (60 * rateHz);
        for (int sample = 0; sample < samples; sample++) {
            double phase = 2 * Math.PI * sample / rateHz;
            reading.x = 3 * Math.sin(0.5 * phase)
                    + vibration * Math.sin(83 * phase)
                    + density * Math.sqrt(rateHz) * random.nextGaussian();
            meter.add(reading, 1 / rateHz);
            power += meter.power(0) / samples;
        }
        return Math.sqrt(power);
    }
}
