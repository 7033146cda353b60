package dev.hilrig.nav;

import static dev.hilrig.nav.TestFlight.setup;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.math.Quat;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.MagSample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The heading from two antennas, against the simulator's truth. */
class GpsHeadingTest {
    private static final String TWO_ANTENNAS = "gps: {heading_noise: 0.5 deg}";

    private static double yawErrorDeg(TestFlight flight) {
        return Math.toDegrees(flight.attitude.vertical());
    }

    @ParameterizedTest
    @ValueSource(strings = {"mekf18", "eskf15", "ekf21", "dualquat", "attitude6"})
    void itGivesTheHeadingAtRestAndInFlightWithoutACompass(String filter) {
        TestFlight flight = new TestFlight(
                setup(2, "{magnetometer: {rate: 0 Hz}, " + TWO_ANTENNAS + "}"),
                Filters.create(filter),
                Tuning.defaults());
        flight.hold(3).watch().hold(5);
        assertThat(flight.estimate.headingValid).isTrue();
        assertThat(yawErrorDeg(flight)).isLessThan(0.5);
        flight.takeOff().weave(15).watch().weave(20);
        assertThat(yawErrorDeg(flight)).isLessThan(filter.equals("attitude6") ? 3 : 0.6);
    }

    @Test
    void aHeadingThatIsAPeriodLaterThanItsFixDoesNotTrailInTurns() {
        double[] previousRad = {Double.NaN};
        TestFlight flight = new TestFlight(setup(1, TWO_ANTENNAS)).change(GpsSample.class, fix -> {
            double headingRad = fix.headingRad;
            fix.headingRad = previousRad[0];
            previousRad[0] = headingRad;
        });
        flight.takeOff().weave(15).watch().weave(20);
        assertThat(yawErrorDeg(flight)).isLessThan(1);
    }

    @Test
    void itOverrulesATurnedCompassOnTheGround() {
        Quat mounting = new Quat().setEuler(0, 0, Math.PI / 2);
        TestFlight flight = new TestFlight(setup(1, TWO_ANTENNAS))
                .change(MagSample.class, mag -> mounting.rotateBack(mag.fieldGauss, mag.fieldGauss));
        assertThat(yawErrorDeg(flight.hold(3).watch().hold(30))).isLessThan(0.5);
    }

    @Test
    void theCompassTakesOverWhenItStops() {
        TestFlight flight =
                new TestFlight(setup(3, TWO_ANTENNAS)).takeOff().weave(10).watch();
        flight.change(GpsSample.class, fix -> fix.headingRad = Double.NaN).weave(30);
        assertThat(flight.navigator.status(Aid.MAGNETOMETER).outcome).isEqualTo(Outcome.FUSED);
        assertThat(yawErrorDeg(flight)).isLessThan(1.5);
    }

    @Test
    void aPassingStepIsRejected() {
        TestFlight flight = new TestFlight(setup(4, TWO_ANTENNAS)).hold(10).watch();
        flight.change(GpsSample.class, fix -> fix.headingRad += 1)
                .hold(15)
                .healthy()
                .hold(10);
        assertThat(yawErrorDeg(flight)).isLessThan(2);
        assertThat(flight.navigator.status(Aid.GPS_HEADING).outcome).isEqualTo(Outcome.FUSED);
        assertThat(flight.finding(FindingTopic.GPS_HEADING_SET_ASIDE)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -20})
    void antennasThatAreALittleAskewShowAgainstTheCompass(double askewDeg) {
        TestFlight flight = new TestFlight(setup(5, TWO_ANTENNAS))
                .change(GpsSample.class, fix -> fix.headingRad += Math.toRadians(askewDeg));
        flight.hold(10).takeOff().hold(20);
        assertThat(flight.finding(FindingTopic.HEADINGS_APART)
                        .map(finding -> Math.toDegrees(finding.value()))
                        .orElse(0.0))
                .isCloseTo(-askewDeg, within(5.0));
    }

    @Test
    void antennasThatAreMountedAcrossAreFoundOutByTheMotion() {
        TestFlight flight =
                new TestFlight(setup(5, TWO_ANTENNAS)).change(GpsSample.class, fix -> fix.headingRad += Math.PI / 2);
        flight.takeOff().weave(30).watch().hold(60);
        assertThat(yawErrorDeg(flight)).isLessThan(3);
        assertThat(flight.finding(FindingTopic.GPS_HEADING_SET_ASIDE)
                        .orElseThrow()
                        .value())
                .isCloseTo(Math.PI / 2, within(0.1));
    }
}
