package dev.hilrig.nav.imu;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hilrig.math.Vec3;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseDensityEstimatorTest {
    private final Random random = new Random(1);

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

    /** The mean over a minute of swaying at 0.5 Hz, with a rotor's tone at 83 Hz. */
    private double measuredDensity(double rateHz, double density, double vibration) {
        NoiseDensityEstimator estimator = new NoiseDensityEstimator();
        Vec3 reading = new Vec3();
        double power = 0;
        int samples = (int) (60 * rateHz);
        for (int sample = 0; sample < samples; sample++) {
            double phase = 2 * Math.PI * sample / rateHz;
            reading.x = 3 * Math.sin(0.5 * phase)
                    + vibration * Math.sin(83 * phase)
                    + density * Math.sqrt(rateHz) * random.nextGaussian();
            estimator.add(reading, 1 / rateHz);
            power += estimator.power(0) / samples;
        }
        return Math.sqrt(power);
    }
}
