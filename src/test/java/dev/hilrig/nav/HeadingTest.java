package dev.hilrig.nav;

import static dev.hilrig.nav.BoundAssertions.assertAbove;
import static dev.hilrig.nav.BoundAssertions.assertBelowDegrees;
import static dev.hilrig.nav.TestFlight.setup;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sim.VehicleKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The heading, when the compass is missing or wrong. */
class HeadingTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aCarWithNoCompassFindsItsHeadingFromMotion(int seed) {
        TestFlight flight =
                new TestFlight(setup(seed, "magnetometer: {rate: 0 Hz}").withVehicle(VehicleKind.CAR)).hold(10);
        assertFalse(flight.estimate.headingValid);
        assertAbove(3, flight.estimate.attitudeCovariance.zz);
        flight.weave(15).watch().weave(10);
        assertTrue(flight.estimate.headingValid);
        assertBelowDegrees(2, flight.attitude.vertical());
    }

    @ParameterizedTest
    @CsvSource({"1, 90", "2, 90", "3, 90", "4, 270", "5, 270", "6, 180", "7, 45"})
    void aTurnedCompassIsOvercomeWithinTenSecondsAndThenNamed(int seed, double turnDeg) {
        Quat mounting = new Quat().setEuler(0, 0, Math.toRadians(turnDeg));
        TestFlight flight = new TestFlight(setup(seed, ""))
                .change(MagSample.class, mag -> mounting.rotateBack(mag.fieldGauss, mag.fieldGauss));
        flight.takeOff();
        assertAbove(30, Math.toDegrees(flight.attitude.vertical()));
        flight.weave(10).watch().weave(5);
        assertBelowDegrees(5, flight.attitude.vertical());
        flight.weave(15).watch().weave(10);
        assertBelowDegrees(1.5, flight.attitude.vertical());
        assertEquals(
                turnDeg,
                Math.toDegrees(flight.finding(FindingTopic.COMPASS_TURNED)
                        .orElseThrow()
                        .value()),
                1e-9);
    }

    @Test
    void aPassingDisturbanceInAHoverDoesNotTurnTheHeading() {
        TestFlight flight =
                new TestFlight(setup(1, "")).takeOff().weave(20).hold(40).watch();
        flight.change(MagSample.class, mag -> mag.fieldGauss.add(new Vec3(0.1, 0.15, 0)))
                .hold(20)
                .healthy()
                .hold(15);
        assertBelowDegrees(2, flight.attitude.vertical());
        assertEquals(Outcome.FUSED, flight.navigator.status(Aid.MAGNETOMETER).outcome);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mekf18", "eskf15"})
    void aLastingOffsetIsLearned(String filter) {
        Vec3 offset = new Vec3(0.1, -0.12, 0.05);
        TestFlight flight = new TestFlight(setup(2, ""), Filters.create(filter), Tuning.defaults())
                .takeOff()
                .weave(20);
        flight.watch()
                .change(MagSample.class, mag -> mag.fieldGauss.add(offset))
                .weave(80);
        assertBelowDegrees(2, flight.attitude.vertical());
        assertEquals(Outcome.FUSED, flight.navigator.status(Aid.MAGNETOMETER).outcome);
        if (flight.estimate.magBiasGauss.isFinite()) {
            assertEquals(offset.norm(), flight.estimate.magBiasGauss.norm(), 0.025);
        }
    }

    @Test
    void motorInterferenceIsReported() {
        String leads = "magnetometer: {interference: [0.04 gauss, -0.03 gauss, 0.08 gauss]}";
        TestFlight flight =
                new TestFlight(setup(3, leads)).takeOff().weave(20).watch().weave(40);
        assertBelowDegrees(2, flight.attitude.vertical());
        assertTrue(
                flight.finding(FindingTopic.MAGNETIC_INTERFERENCE).orElseThrow().warning(),
                flight.navigator.findings()::toString);
    }
}
