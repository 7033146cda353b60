package dev.hilrig.sensor.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Two sensors of one kind at 20 Hz. Both follow one motion, and the second reads a tenth of its swing too high. */
class SensorSelectionTest {
    private static final SensorSource FIRST = new SensorSource("first", 0);
    private static final SensorSource SECOND = new SensorSource("second", 1);
    private static final double BIAS = 0.1;
    private static final double METRES_PER_RAD = 6_378_137;

    private enum Condition {
        WORKING,
        FROZEN,
        ZERO,
        ABSURD,
        SILENT,
        UNHEALTHY
    }

    private final SensorSelection selection = new SensorSelection();
    private final List<SensorChange> changes = new ArrayList<>();
    private final Random random = new Random(1);
    private double loss;
    private long nowUs;
    private double firstValue;

    /** How far the newest sample that was passed on is from the motion. */
    private double error;

    SensorSelectionTest() {
        selection.onChange(changes::add);
    }

    private static Sample sample(Sensor sensor, double value, Condition condition) {
        double factor = condition == Condition.ZERO ? 0 : condition == Condition.ABSURD ? 1e6 : 1;
        ImuSample imu = new ImuSample();
        imu.gyroRadS.x = 0.3 * value * factor;
        imu.accelMS2.set(value, 0, -9.8).scale(factor);
        MagSample mag = new MagSample();
        mag.fieldGauss.set(0.2 * value, 0, 0.4).scale(factor);
        BaroSample baro = new BaroSample();
        baro.pressurePa = (95_000 + 200 * value) * factor;
        GpsSample fix = new GpsSample();
        fix.fixType = GpsSample.FIX_3D;
        fix.position.set((0.8 + 50 * value / METRES_PER_RAD) * factor, 0.1 * factor, 500);
        return switch (sensor) {
            case IMU -> imu;
            case MAGNETOMETER -> mag;
            case BAROMETER -> baro;
            default -> fix;
        };
    }

    private static double valueOf(Sample sample) {
        return switch (sample.sensor()) {
            case IMU -> ((ImuSample) sample).gyroRadS.x / 0.3;
            case MAGNETOMETER -> ((MagSample) sample).fieldGauss.x / 0.2;
            case BAROMETER -> (((BaroSample) sample).pressurePa - 95_000) / 200;
            default -> (((GpsSample) sample).position.latRad - 0.8) * METRES_PER_RAD / 50;
        };
    }

    private void run(Sensor sensor, double durationS, Condition first, Condition second) {
        for (int i = 0; i < 20 * durationS; i++) {
            nowUs += 50_000;
            double motion = Math.sin(nowUs / 2e6);
            firstValue = first == Condition.FROZEN ? firstValue : motion;
            offer(FIRST, sample(sensor, firstValue, first), first, motion);
            offer(SECOND, sample(sensor, motion + BIAS, second), second, motion);
        }
    }

    private void offer(SensorSource source, Sample sample, Condition condition, double motion) {
        sample.timeUs = nowUs;
        boolean arrives = condition != Condition.SILENT && random.nextDouble() >= loss;
        if (arrives && selection.admits(source, sample, condition != Condition.UNHEALTHY)) {
            error = valueOf(sample) - motion;
        }
    }

    private int inUse(Sensor sensor) {
        return selection.of(sensor).unitInUse();
    }

    @ParameterizedTest
    @CsvSource({"FROZEN, is frozen", "ZERO, reads zero", "ABSURD, impossible", "SILENT, silent", "UNHEALTHY, unhealthy"
    })
    void eachKindLeavesAFailedSensorWithoutAJumpAndSaysWhy(Condition failure, String reason) {
        for (Sensor sensor : List.of(Sensor.IMU, Sensor.MAGNETOMETER, Sensor.BAROMETER, Sensor.GPS)) {
            changes.clear();
            run(sensor, 4 * Math.PI, Condition.WORKING, Condition.WORKING);
            assertThat(changes).isEmpty();
            run(sensor, 3, failure, Condition.WORKING);
            assertThat(inUse(sensor)).as("%s", sensor).isOne();
            assertThat(error).as("%s", sensor).isCloseTo(0, within(BIAS / 5));
            assertThat(changes).singleElement().satisfies(change -> {
                assertThat(change.failure()).isTrue();
                assertThat(change.text()).contains("from second, since first", reason);
            });
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"IMU", "MAGNETOMETER", "BAROMETER", "GPS"})
    void aLossyLinkAndACutChangeNothing(Sensor sensor) {
        loss = 0.3;
        run(sensor, 600, Condition.WORKING, Condition.WORKING);
        run(sensor, 20, Condition.SILENT, Condition.SILENT);
        run(sensor, 20, Condition.WORKING, Condition.WORKING);
        assertThat(changes).isEmpty();
    }

    @Test
    void aSensorIsNotLeftForOneThatIsNoBetterOrIsForbidden() {
        run(Sensor.MAGNETOMETER, 10, Condition.ABSURD, Condition.UNHEALTHY);
        selection.of(Sensor.MAGNETOMETER).setDisabled(1, true);
        run(Sensor.MAGNETOMETER, 10, Condition.ABSURD, Condition.WORKING);
        assertThat(inUse(Sensor.MAGNETOMETER)).isZero();
    }

    @Test
    void aCoarseSensorAtRestIsNotFrozen() {
        for (nowUs = 0; nowUs < 60_000_000; nowUs += 50_000) {
            offer(FIRST, sample(Sensor.MAGNETOMETER, 1, Condition.WORKING), Condition.WORKING, 1);
            double noisy = 1 + 0.015 * random.nextGaussian();
            offer(SECOND, sample(Sensor.MAGNETOMETER, noisy, Condition.WORKING), Condition.WORKING, 1);
        }
        assertThat(changes).isEmpty();
    }

    @Test
    void oneStuckAxisIsAFailureThatLasts() {
        for (nowUs = 0; nowUs < 60_000_000; nowUs += 50_000) {
            double motion = Math.sin(nowUs / 2e6);
            ImuSample stuck = (ImuSample) sample(Sensor.IMU, motion, Condition.WORKING);
            stuck.gyroRadS.set(0.1, 0.001 * random.nextGaussian(), 0);
            offer(FIRST, stuck, Condition.WORKING, motion);
            offer(SECOND, sample(Sensor.IMU, motion, Condition.WORKING), Condition.WORKING, motion);
        }
        assertThat(inUse(Sensor.IMU)).isOne();
        assertThat(changes).hasSize(1);
    }

    @Test
    void anAccelerometerAtItsRailsIsKeptFromTheNavigatorOnlyBesideASpare() {
        ImuSample railed = (ImuSample) sample(Sensor.IMU, 0, Condition.WORKING);
        railed.accelMS2.fill(-156.9);
        assertThat(selection.admits(FIRST, railed, true)).isTrue();
        run(Sensor.IMU, 1, Condition.WORKING, Condition.WORKING);
        assertThat(selection.admits(FIRST, railed, true)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0, 0, true", "0, 5, false", "5, 0, false"})
    void aRepeatedFixIsKeptBackWhileEitherReceiverTravels(double ownMS, double speedMS, boolean admitted) {
        GpsSample repeated = (GpsSample) sample(Sensor.GPS, 0, Condition.WORKING);
        repeated.velocityMS.set(ownMS, 0, 0);
        GpsSample spare = (GpsSample) sample(Sensor.GPS, 0, Condition.WORKING);
        spare.velocityMS.set(speedMS, 0, 0);
        assertThat(selection.admits(FIRST, repeated, true)).isTrue();
        selection.admits(SECOND, spare, true);
        assertThat(selection.admits(FIRST, repeated, true)).isEqualTo(admitted);
    }

    @Test
    void aSecondReceiversOwnPositionPrevailsInTheEnd() {
        run(Sensor.GPS, 10, Condition.WORKING, Condition.WORKING);
        run(Sensor.GPS, 120, Condition.SILENT, Condition.WORKING);
        assertThat(error).isCloseTo(BIAS, within(BIAS / 100));
    }

    @Test
    void theFirstReturnsOnceItHasWorkedForAWhile() {
        run(Sensor.BAROMETER, 10, Condition.WORKING, Condition.WORKING);
        run(Sensor.BAROMETER, 60, Condition.FROZEN, Condition.WORKING);
        run(Sensor.BAROMETER, 5, Condition.WORKING, Condition.WORKING);
        assertThat(inUse(Sensor.BAROMETER)).isOne();
        run(Sensor.BAROMETER, 10, Condition.WORKING, Condition.WORKING);
        assertThat(inUse(Sensor.BAROMETER)).isZero();
        assertThat(error).isCloseTo(0, within(BIAS / 5));
        assertThat(changes).extracting(SensorChange::failure).containsExactly(true, false);
    }

    @Test
    void theAutopilotsChoiceIsFollowedUnlessItFails() {
        selection.of(Sensor.IMU).setPrimary(1);
        run(Sensor.IMU, 5, Condition.WORKING, Condition.WORKING);
        assertThat(error).isCloseTo(BIAS, within(1e-9));
        run(Sensor.IMU, 5, Condition.WORKING, Condition.ZERO);
        assertThat(inUse(Sensor.IMU)).isZero();
    }

    @Test
    void aSensorThatIsBrokenOnPurposeStaysInUse() {
        selection.holdWhile(sensor -> sensor == Sensor.MAGNETOMETER);
        run(Sensor.MAGNETOMETER, 5, Condition.WORKING, Condition.WORKING);
        run(Sensor.MAGNETOMETER, 20, Condition.FROZEN, Condition.WORKING);
        assertThat(inUse(Sensor.MAGNETOMETER)).isZero();
        assertThat(changes)
                .singleElement()
                .extracting(SensorChange::text)
                .asString()
                .contains("although it is frozen");
    }
}
