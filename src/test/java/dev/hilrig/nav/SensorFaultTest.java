package dev.hilrig.nav;

import static dev.hilrig.nav.BoundAssertions.assertAbove;
import static dev.hilrig.nav.BoundAssertions.assertBelow;
import static dev.hilrig.nav.BoundAssertions.assertBelowDegrees;
import static dev.hilrig.nav.TestFlight.setup;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Sample;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** GPS, the barometer and the IMU go wrong, one at a time, in a flight that has settled. */
class SensorFaultTest {
    private static final double THIRTY_METRES_RAD = 30 / 6.37e6;

    private final TestFlight flight = new TestFlight(setup(2, "")).takeOff().weave(25);
    private final double datumM = flight.watch().weave(5).position.meanVertical();
    private final int resets = flight.watch().estimate.resetCount;

    @Test
    void aBriefGpsJumpIsRefused() {
        flight.change(GpsSample.class, fix -> fix.position.latRad += THIRTY_METRES_RAD)
                .weave(5)
                .healthy()
                .weave(5);
        assertEquals(25, (double) flight.count(Aid.GPS_POSITION, Outcome.GATED), 1);
        assertBelow(2, flight.position.horizontal());
        assertEquals(resets, flight.estimate.resetCount);
    }

    @Test
    void aLastingGpsJumpIsFollowedAndCounted() {
        flight.change(GpsSample.class, fix -> fix.position.latRad += THIRTY_METRES_RAD)
                .weave(8)
                .watch()
                .weave(5);
        assertEquals(30, flight.position.horizontal(), 2);
        assertBelow(0.15, flight.velocity.horizontal());
        assertEquals(resets + 1, flight.estimate.resetCount);
        assertTrue(flight.finding(FindingTopic.GPS_JUMPS).orElseThrow().warning());
    }

    @Test
    void aStepInGpsVelocityDoesNotTiltTheEstimate() {
        flight.change(GpsSample.class, fix -> fix.velocityMS.x += 3)
                .weave(5)
                .healthy()
                .weave(5);
        assertBelowDegrees(0.4, flight.attitude.horizontal());
        assertBelow(0.2, flight.velocity.horizontal());
    }

    @Test
    void aSpellOfPoorFixesIsWeighedAsReportedAndThenForgotten() {
        Random random = new Random(1);
        flight.change(GpsSample.class, fix -> {
            fix.position.latRad += random.nextGaussian() * THIRTY_METRES_RAD / 4;
            fix.horizontalAccuracyM = 10;
        });
        flight.weave(20);
        assertBelow(3, (double) flight.count(Aid.GPS_POSITION, Outcome.GATED));
        assertBelow(2.5, flight.position.horizontal());
        assertBelow(
                0.3,
                flight.healthy()
                        .weave(25)
                        .finding(FindingTopic.GPS_NOISE)
                        .orElseThrow()
                        .value());
    }

    @Test
    void aGpsVelocityThatItsOwnPositionsContradictIsNeverAdopted() {
        flight.change(GpsSample.class, fix -> fix.velocityMS.x = 300).weave(15);
        assertBelow(2, flight.position.horizontal());
        assertBelow(0.5, flight.velocity.horizontal());
    }

    @ParameterizedTest
    @ValueSource(classes = {GpsSample.class, BaroSample.class, MagSample.class})
    void aBlowThatOnlyTheImuFeelsIsOvercomeWithAnyOneSensorGone(Class<? extends Sample> gone) {
        flight.change(ImuSample.class, imu -> imu.accelMS2.z += 150).hold(0.1);
        flight.fault(sample -> !gone.isInstance(sample)).hold(12).watch().hold(3);
        assertBelow(0.5, flight.velocity.vertical());
        assertBelow(Math.abs(datumM) + 2, flight.position.vertical());
        assertFalse(flight.finding(FindingTopic.VIBRATION).orElseThrow().warning());
    }

    @Test
    void coordinatesWithoutAFixAreNotUsed() {
        flight.change(GpsSample.class, fix -> fix.fixType = 1).weave(1);
        long fused = flight.count(Aid.GPS_POSITION, Outcome.FUSED);
        double varianceM2 = flight.estimate.positionCovariance.xx;
        flight.weave(14);
        assertEquals(fused, flight.count(Aid.GPS_POSITION, Outcome.FUSED));
        assertEquals(75, (double) flight.count(Aid.GPS_POSITION, Outcome.NO_FIX), 1);
        assertAbove(4 * varianceM2, flight.estimate.positionCovariance.xx);
    }

    @Test
    void afterALongOutageThePositionIsGivenUpAndTheTiltKept() {
        Tuning poorGyro = Tuning.defaults().with("gyro: {noise: 0.01 rad/s/sqrt(Hz)}");
        TestFlight poor = new TestFlight(setup(1, "magnetometer: {rate: 0 Hz}"), Filters.create("mekf18"), poorGyro)
                .takeOff()
                .weave(10)
                .watch();
        poor.fault(sample -> !(sample instanceof GpsSample)).hold(70);
        assertFalse(poor.estimate.positionValid);
        assertBelowDegrees(3, poor.attitude.horizontal());
        poor.healthy().weave(5).watch().weave(5);
        assertBelow(2, poor.position.horizontal());
    }

    @Test
    void aBarometerStepIsAbsorbed() {
        flight.change(BaroSample.class, baro -> baro.pressurePa += 100).weave(15);
        assertEquals(datumM, flight.position.meanVertical(), 0.5);
        assertAbove(10, (double) flight.count(Aid.BAROMETER, Outcome.GATED));
        assertEquals(Outcome.FUSED, flight.navigator.status(Aid.BAROMETER).outcome);
    }

    @Test
    void barometerSpikesAreNotLearnedAsNoise() {
        double cleanM = barometerScatterM();
        int[] samples = {0};
        flight.change(BaroSample.class, baro -> baro.pressurePa += ++samples[0] % 50 == 0 ? 360 : 0)
                .hold(15);
        assertEquals(7, flight.count(Aid.BAROMETER, Outcome.GATED));
        assertBelow(1.3 * cleanM, barometerScatterM());
    }

    @Test
    void aBarometerThatTurnsNoisyIsLearnedAndFusedAgain() {
        Random random = new Random(1);
        flight.change(BaroSample.class, baro -> baro.pressurePa += 120 * random.nextGaussian())
                .hold(10);
        long gated = flight.count(Aid.BAROMETER, Outcome.GATED);
        flight.hold(5);
        assertEquals(gated, flight.count(Aid.BAROMETER, Outcome.GATED));
        // 120 Pa is about 10 m, and each reading is the mean of three samples.
        assertEquals(10 / Math.sqrt(3), barometerScatterM(), 1.5);
    }

    @Test
    void aFrozenBarometerDoesNotHoldTheHeightDown() {
        double[] frozenPa = {Double.NaN};
        flight.change(BaroSample.class, baro -> {
            frozenPa[0] = Double.isNaN(frozenPa[0]) ? baro.pressurePa : frozenPa[0];
            baro.pressurePa = frozenPa[0];
        });
        flight.fly(new Manoeuvre.GoTo(0, 0, 55, 2)).healthy().hold(10);
        assertBelow(Math.abs(datumM) + 1.5, flight.position.vertical());
    }

    @Test
    void rotorWashDoesNotPullTheHeightIntoTheGround() {
        assertBelow(0.6 * landingErrorInGroundEffect("0 m"), landingErrorInGroundEffect("2 m"));
    }

    @Test
    void stepsInTheImuBiasesAreLearned() {
        Vec3 gyroStep = new Vec3(0.02, -0.01, 0.02);
        flight.change(ImuSample.class, imu -> {
            imu.gyroRadS.add(gyroStep);
            imu.accelMS2.z += 0.5;
        });
        flight.weave(30).watch().weave(10);
        assertBelow(0.003, flight.estimate.gyroBiasRadS.distance(gyroStep.add(flight.truth().gyroBiasRadS)));
        assertEquals(flight.truth().accelBiasMS2.z + 0.5, flight.estimate.accelBiasMS2.z, 0.05);
        assertBelowDegrees(0.6, flight.attitude.horizontal());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 2.6})
    void anAttitudeThrownFarOffIsRecovered(double angleRad) {
        flight.change(ImuSample.class, imu -> imu.gyroRadS.x += angleRad / 0.2)
                .weave(0.2)
                .healthy();
        flight.weave(25).watch().weave(5);
        assertBelowDegrees(1, flight.attitude.horizontal());
        assertBelowDegrees(3, flight.attitude.vertical());
        assertBelow(0.2, flight.velocity.horizontal());
    }

    @Test
    void anAttitudeThrownFarOffIsRecoveredOnABenchWithoutGps() {
        TestFlight bench = new TestFlight(setup(1, "gps: {rate: 0 Hz}")).hold(10);
        bench.change(ImuSample.class, imu -> imu.gyroRadS.y += 5).hold(0.2).healthy();
        assertBelowDegrees(1, bench.hold(8).watch().hold(2).attitude.horizontal());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 4})
    void aSilenceOfEverySensorIsSurvived(double gapS) {
        flight.fault(sample -> false).weave(gapS).healthy().weave(15).watch().weave(5);
        assertBelowDegrees(1, flight.attitude.horizontal());
        assertBelow(0.2, flight.velocity.horizontal());
        assertEquals(gapS > 2, flight.estimate.resetCount > resets);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -1e30})
    void absurdValuesAreCountedAndChangeNothing(double absurd) {
        Random random = new Random(1);
        flight.fault(sample -> {
            if (random.nextInt(10) == 0) {
                spoil(sample, absurd);
            }
            return true;
        });
        flight.weave(20);
        assertBelowDegrees(0.4, flight.attitude.horizontal());
        assertBelow(0.15, flight.velocity.horizontal());
        for (Aid aid : List.of(Aid.GPS_POSITION, Aid.BAROMETER, Aid.MAGNETOMETER)) {
            assertAbove(0, (double) flight.count(aid, Outcome.ABSURD));
        }
        assertEquals(200, flight.finding(FindingTopic.IMU_ABSURD).orElseThrow().value(), 50);
    }

    @Test
    void aRestartClaimsNothingAndCountsOn() {
        flight.navigator.restart();
        assertFalse(flight.estimate.aligned || flight.estimate.positionValid);
        assertEquals(resets + 1, flight.estimate.resetCount);
        assertEquals("IMU samples", flight.navigator.waitingFor());
        assertEquals("", flight.hold(3).navigator.waitingFor());
        assertTrue(flight.finding(FindingTopic.GPS_DELAY).isPresent(), "the longer flight's findings stand");
    }

    private double barometerScatterM() {
        return flight.finding(FindingTopic.BAROMETER_NOISE).orElseThrow().value();
    }

    private static double landingErrorInGroundEffect(String height) {
        Tuning tuning = Tuning.defaults().with("barometer: {ground_effect: " + height + "}");
        TestFlight washed =
                new TestFlight(setup(1, "barometer: {ground_effect: 3 m}"), Filters.create("mekf18"), tuning);
        washed.takeOff().weave(20).fly(new Manoeuvre.GoTo(0, 0, 3, 4));
        return washed.watch().fly(new Manoeuvre.Land()).velocity.vertical();
    }

    private static void spoil(Sample sample, double value) {
        if (sample instanceof ImuSample imu) {
            imu.accelMS2.y = value;
        } else if (sample instanceof MagSample mag) {
            mag.fieldGauss.x = value;
        } else if (sample instanceof BaroSample baro) {
            baro.pressurePa = value;
        } else if (sample instanceof GpsSample fix) {
            fix.position.altM = value;
        }
    }
}
