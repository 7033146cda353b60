package dev.hilrig.nav;

import static dev.hilrig.nav.BoundAssertions.assertAbove;
import static dev.hilrig.nav.BoundAssertions.assertBelow;
import static dev.hilrig.nav.BoundAssertions.assertBelowDegrees;
import static dev.hilrig.nav.TestFlight.setup;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.filter.Filter;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.VehicleKind;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Healthy sensors of every kind and rate. */
class NavigatorTest {
    @Test
    void withPerfectSensorsThePredictionToThePresentIsExactFarFromTheStart() {
        // Late fixes hold the filter 300 ms back; the flight is long enough to move the origin and rebase the track.
        SimSetup setup = setup("ideal", 1, "gps: {latency: 300 ms}");
        TestFlight flight = new TestFlight(setup).takeOff().weave(20).watch();
        flight.fly(new Manoeuvre.Cruise(1, 12, 150)).weave(10);
        assertBelow(0.03, flight.position.horizontal());
        assertBelow(0.01, flight.velocity.horizontal());
        assertBelowDegrees(0.05, flight.attitude.horizontal());
    }

    @ParameterizedTest
    @ValueSource(strings = {"typical", "rough"})
    void theUncertaintyIsHonestThroughAnOutage(String profile) {
        int seeds = 6;
        double[] within = new double[3];
        double[] sigmas = new double[3];
        for (int seed = 1; seed <= seeds; seed++) {
            TestFlight flight =
                    new TestFlight(setup(profile, seed, "")).takeOff().watch().weave(30);
            flight.fault(sample -> !(sample instanceof GpsSample))
                    .weave(15)
                    .healthy()
                    .weave(15);
            List<TestFlight.Errors> parts = List.of(flight.position, flight.velocity, flight.attitude);
            for (int part = 0; part < 3; part++) {
                within[part] += parts.get(part).shareWithinThreeSigmas() / seeds;
                sigmas[part] += parts.get(part).sigmas() / seeds;
            }
        }
        for (int part = 0; part < 3; part++) {
            assertAbove(0.95, within[part]);
            assertAbove(0.3, sigmas[part]);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 50, 120, 180, 250})
    void findsTheGpsDelay(int delayMs) {
        TestFlight flight = new TestFlight(setup(delayMs, "gps: {delay: " + delayMs + " ms}"))
                .takeOff()
                .weave(40);
        assertEquals(delayMs, 1e3 * flight.estimate.gpsDelayS, 20);
        assertEquals(
                delayMs,
                1e3 * flight.finding(FindingTopic.GPS_DELAY).orElseThrow().value(),
                20);
    }

    @Test
    void widensTheAttitudeForImuErrorsThatAreTooSlowToShowAsNoise() {
        String errors = "{scale_error: 1.5 %, misalignment: 0.5 deg}";
        SimSetup setup = setup(1, "{gyro: " + errors + ", accelerometer: " + errors + "}");
        Tuning fixed = Tuning.defaults().with("learn_imu_noise: false");
        TestFlight learning = new TestFlight(setup).takeOff().weave(30).watch().weave(40);
        TestFlight trusting = new TestFlight(setup, Filters.create("mekf18"), fixed)
                .takeOff()
                .weave(30)
                .watch()
                .weave(40);
        assertBelow(0.7 * trusting.attitude.sigmas(), learning.attitude.sigmas());
    }

    /** Half a minute of fixes cannot average out a wander that lasts a minute: most of its deviation is left. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void theFirstHalfMinuteClaimsNoBetterPositionThanTheReceiversWanderAllows(int seed) {
        TestFlight flight = new TestFlight(setup(seed, "gps: {wander: 0.6 m, vertical_wander: 1.2 m}")).hold(3);

        for (int second = 3; second < 30; second++) {
            Mat3 covariance = flight.hold(1).estimate.positionCovariance;
            assertAbove(0.7 * 0.6, Math.sqrt(covariance.xx));
            assertAbove(0.7 * 1.2, Math.sqrt(covariance.zz));
        }
    }

    @Test
    void independentFixesAreAveragedWellBelowTheirReportedAccuracy() {
        TestFlight flight = new TestFlight(setup(1, "gps: {noise: 0.6 m, wander: 0 m}")).hold(90);

        assertBelow(0.5 * 0.6, Math.sqrt(flight.estimate.positionCovariance.xx));
    }

    @Test
    void followsAGpsDelayThatChanges() {
        TestFlight flight = new TestFlight(setup(1, "")).takeOff().weave(30);
        flight.fault(sample -> {
            sample.timeUs += sample instanceof GpsSample ? 120_000 : 0;
            return true;
        });
        assertEquals(0.22, flight.weave(40).estimate.gpsDelayS, 0.03);
    }

    @Test
    void claimsNoDelayThatItHasNotSeen() {
        TestFlight flight = new TestFlight(setup(1, "gps: {delay: 250 ms}")).hold(30);
        assertTrue(flight.finding(FindingTopic.GPS_DELAY).isEmpty());
    }

    @Test
    void findsTheCompassDelay() {
        TestFlight flight = new TestFlight(setup(2, "magnetometer: {delay: 90 ms}"))
                .takeOff()
                .weave(30);
        assertEquals(
                0.09, flight.finding(FindingTopic.COMPASS_DELAY).orElseThrow().value(), 0.015);
    }

    @ParameterizedTest
    @EnumSource(names = {"QUADROTOR", "FIXED_WING"})
    void alignsInTheMiddleOfATurn(VehicleKind vehicle) {
        Manoeuvre circle =
                vehicle == VehicleKind.QUADROTOR ? new Manoeuvre.Circle(20, 9, 15) : new Manoeuvre.Circle(70, 20, 15);
        TestFlight flight = new TestFlight(setup(3, "").withVehicle(vehicle)).fault(sample -> false);
        flight.takeOff().fly(circle).healthy().fly(circle).weave(15).watch().weave(10);
        assertBelowDegrees(1, flight.attitude.horizontal());
        assertBelowDegrees(3, flight.attitude.vertical());
        assertBelow(0.2, flight.velocity.horizontal());
    }

    @ParameterizedTest
    @ValueSource(strings = {"mekf18", "eskf15", "ekf21", "dualquat"})
    void givesAttitudeAndHeightIndoors(String filter) {
        SimSetup setup = setup(1, "{gps: {rate: 0 Hz}, barometer: {bias: 0 m}}");
        TestFlight flight = new TestFlight(setup, Filters.create(filter), Tuning.defaults())
                .takeOff()
                .weave(30);
        assertTrue(flight.estimate.heightValid);
        assertFalse(flight.estimate.positionValid || flight.estimate.headingValid);
        assertEquals("a GPS fix", flight.navigator.waitingFor());
        assertBelowDegrees(1.5, flight.attitude.horizontal());
        assertBelow(0.6, flight.position.vertical());
    }

    @Test
    void aGivenPlaceTurnsMagneticNorthIntoTrue() {
        SimSetup setup = setup(1, "gps: {rate: 0 Hz}");
        // The declination there is 15°.
        Geodetic seattle = Geodetic.ofDegrees(47.6, -122.3, 50);
        TestFlight flight = new TestFlight(setup.withSite(setup.site().at(seattle)))
                .hold(3)
                .watch()
                .hold(2);
        assertAbove(10, Math.toDegrees(flight.attitude.vertical()));
        flight.navigator.setPlace(seattle);
        flight.hold(3).watch().hold(2);
        assertTrue(flight.estimate.headingValid);
        assertBelowDegrees(4, flight.attitude.vertical());
    }

    @Test
    void aSlowImuFollowsGpsWithWideUncertaintyAndSaysWhy() {
        int[] seen = {0};
        TestFlight flight =
                new TestFlight(setup(2, "")).fault(sample -> !(sample instanceof ImuSample) || seen[0]++ % 50 == 0);
        flight.takeOff().watch().weave(60);
        assertBelow(2, flight.position.horizontal());
        assertAbove(0.95, flight.attitude.shareWithinThreeSigmas());
        assertAbove(0.95, flight.velocity.shareWithinThreeSigmas());
        assertTrue(flight.notices.get(0).startsWith("The IMU arrives at only 2 Hz"), flight.notices::toString);
    }

    @Test
    void takesTheMountingFromTheTuning() {
        Quat mounting = new Quat().setEuler(Math.PI, 0, Math.PI / 2);
        Tuning tuning = Tuning.defaults().with("imu: {roll: 180 deg, yaw: 90 deg}");
        TestFlight flight = new TestFlight(setup(1, ""), Filters.create("mekf18"), tuning).fault(sample -> {
            if (sample instanceof ImuSample imu) {
                mounting.rotateBack(imu.gyroRadS, imu.gyroRadS);
                mounting.rotateBack(imu.accelMS2, imu.accelMS2);
            } else if (sample instanceof MagSample mag) {
                mounting.rotateBack(mag.fieldGauss, mag.fieldGauss);
            }
            return true;
        });
        flight.takeOff().watch().weave(20);
        assertBelowDegrees(0.6, flight.attitude.horizontal());
        assertBelowDegrees(3, flight.attitude.vertical());
    }

    @Test
    void takesTheAntennaOffsetFromTheTuning() {
        String antenna = "gps: {antenna: [0.8 m, 0 m, -0.5 m]}";
        Tuning tuning = Tuning.defaults().with(antenna);
        TestFlight flight = new TestFlight(setup("rtk", 1, antenna), Filters.create("mekf18"), tuning);
        flight.takeOff().weave(15).watch().weave(15);
        assertBelow(0.06, flight.position.horizontal());
    }

    @Test
    void allowsForTheLagOfAFilteredImu() {
        assertBelow(0.4 * tiltErrorOfLateImu(0), tiltErrorOfLateImu(0.03));
    }

    @Test
    void aPlugInFilterGetsTheSameCare() {
        Filter builtIn = Filters.create("eskf15");
        Filter plugIn = (Filter) Proxy.newProxyInstance(
                Filter.class.getClassLoader(),
                new Class<?>[] {Filter.class},
                (self, method, arguments) -> method.invoke(builtIn, arguments));
        TestFlight flight = new TestFlight(setup(4, "gps: {delay: 200 ms}"), plugIn, Tuning.defaults());
        flight.takeOff().weave(40).watch().weave(20);
        assertEquals(0.2, flight.estimate.gpsDelayS, 0.04);
        assertBelow(0.15, flight.velocity.horizontal());
        assertBelow(0.2, flight.velocity.vertical());
        assertBelowDegrees(0.6, flight.attitude.horizontal());
        assertAbove(0.9, flight.position.shareWithinThreeSigmas());
    }

    @Test
    void warnsOfVibrationAndClippingOnlyWhereTheyAre() {
        TestFlight rough = new TestFlight(setup("rough", 1, "accelerometer: {vibration: 5 m/s^2}"))
                .takeOff()
                .weave(30);
        assertTrue(rough.finding(FindingTopic.VIBRATION).orElseThrow().warning());
        assertTrue(rough.finding(FindingTopic.CLIPPING).orElseThrow().warning());
        TestFlight typical = new TestFlight(setup(1, "")).takeOff().weave(30);
        assertEquals(
                List.of(),
                typical.navigator.findings().stream()
                        .filter(NavigatorFinding::warning)
                        .toList());
    }

    /** Each IMU sample carries the readings of three samples before. */
    private static double tiltErrorOfLateImu(double expectedLagS) {
        ImuSample[] line = new ImuSample[3];
        int[] seen = {0};
        TestFlight flight = new TestFlight(setup("matched", 1, "gps: {delay: 100 ms}")).fault(sample -> {
            if (sample instanceof ImuSample imu) {
                ImuSample old = line[seen[0] % 3];
                line[seen[0]++ % 3] = imu.copy();
                if (old != null) {
                    imu.gyroRadS.set(old.gyroRadS);
                    imu.accelMS2.set(old.accelMS2);
                }
            }
            return true;
        });
        flight.navigator.expectImuLag(expectedLagS);
        return flight.takeOff().weave(20).watch().weave(20).attitude.horizontal();
    }
}
