package dev.hilrig.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hilrig.sim.sensors.SensorKey;
import dev.hilrig.sim.sensors.SensorProfile;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ten minutes at 5 Hz, with a white noise of 0.2 m or 0.05 m/s and something added to each reading. */
class SlowSensorsTest {
    private static final int READINGS = 3000;

    private final Random random = new Random(1);

    private SensorFit.Figures barometer(IntToDoubleFunction extraM) {
        SensorRecord record = new SensorRecord(0);
        for (int i = 0; i < READINGS; i++) {
            record.add(i * 200_000L, 0.2 * random.nextGaussian() + extraM.applyAsDouble(i));
        }
        return new SensorFit("barometer", "m", record, 0, false, false).pooled;
    }

    private Map<NoiseTerm, NoiseValue> gps(IntToDoubleFunction northM, IntToDoubleFunction northMS) {
        SensorRecord record = new SensorRecord(0, 0, 0);
        Moments speedMS = new Moments();
        for (int i = 0; i < READINGS; i++) {
            record.add(
                    i * 200_000L,
                    northM.applyAsDouble(i) + 0.2 * random.nextGaussian(),
                    0.2 * random.nextGaussian(),
                    0.2 * random.nextGaussian());
            speedMS.add(
                    Math.hypot(northMS.applyAsDouble(i) + 0.05 * random.nextGaussian(), 0.05 * random.nextGaussian()));
        }
        Map<NoiseTerm, NoiseValue> figures = new EnumMap<>(NoiseTerm.class);
        GpsNoise.addTo(figures, record, speedMS);
        return figures;
    }

    @Test
    void aSpikeIsNoNoiseAndAStepIsNoWalk() {
        assertThat(barometer(i -> 0).density().value()).isCloseTo(0.2 * Math.sqrt(0.2), withinPercentage(5));
        assertThat(barometer(i -> i == 1000 ? 20 : 0).density().whyNot()).isEqualTo(NoiseValue.JUMPED);
        SensorFit.Figures stepped = barometer(i -> i > 1000 ? 0.5 : 0);
        assertThat(stepped.walk().whyNot()).isEqualTo(NoiseValue.JUMPED);
        assertThat(stepped.density().value()).isCloseTo(0.2 * Math.sqrt(0.2), withinPercentage(5));
    }

    @Test
    void aReceiversGlitchOrTrueSpeedIsNoNoise() {
        assertThat(gps(i -> 0, i -> 0).get(NoiseTerm.GPS_VELOCITY_NOISE).value())
                .isCloseTo(0.05, withinPercentage(5));
        Map<NoiseTerm, NoiseValue> glitch = gps(i -> i == 1000 ? 30 : 0, i -> i / 5 == 200 ? 2 : 0);
        assertThat(glitch.get(NoiseTerm.GPS_NOISE).whyNot()).isEqualTo(NoiseValue.JUMPED);
        assertThat(glitch.get(NoiseTerm.GPS_VELOCITY_NOISE).whyNot()).isEqualTo(NoiseValue.JUMPED);
        assertThat(glitch.get(NoiseTerm.GPS_VERTICAL_NOISE).value()).isCloseTo(0.2, withinPercentage(5));
        assertThat(gps(i -> 0, i -> 0.5).get(NoiseTerm.GPS_VELOCITY_NOISE).whyNot())
                .contains("too steady");
    }

    @Test
    void aCompassFasterThanTheSimulatorsKeepsItsDensity(@TempDir Path folder) {
        NoiseFiles.write(
                folder,
                new NoiseResult(
                        "",
                        "",
                        List.of(),
                        Map.of(NoiseTerm.COMPASS_NOISE, NoiseValue.measured(0.01)),
                        Map.of("gyro", 400.0, "magnetometer", 400.0),
                        List.of()));
        SensorProfile profile =
                SensorProfile.named(folder.resolve("sensors.yaml").toString());
        assertThat(profile.get(SensorKey.MAGNETOMETER_NOISE) / Math.sqrt(profile.get(SensorKey.MAGNETOMETER_RATE)))
                .isCloseTo(0.01 / Math.sqrt(400), withinPercentage(1));
    }
}
