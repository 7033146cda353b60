package dev.hilrig.nav;

import static dev.hilrig.nav.BoundAssertions.assertBelow;
import static dev.hilrig.nav.BoundAssertions.assertBelowDegrees;
import static dev.hilrig.nav.TestFlight.setup;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.filter.Filter;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sim.VehicleKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Trouble that no log at hand shows. Each case is the reason for one of the navigator's rules. */
class RareTroubleTest {
    private static final String NO_GPS = "gps: {rate: 0 Hz}";

    private static TestFlight thrown(TestFlight flight, Vec3 angleRad) {
        return flight.change(ImuSample.class, imu -> imu.gyroRadS.addScaled(angleRad, 5))
                .hold(0.2)
                .healthy();
    }

    @ParameterizedTest
    @CsvSource({"mekf18, 2.6", "attitude6, 0.5", "attitude6, 2.6"})
    void aBenchIsLevelledAgainAfterAGyroGlitch(String filter, double angleRad) {
        TestFlight bench = new TestFlight(setup(1, NO_GPS), Filter.builtIn(filter), Tuning.defaults()).hold(10);
        assertBelowDegrees(
                1,
                thrown(bench, new Vec3(0, angleRad, 0))
                        .hold(10)
                        .watch()
                        .hold(2)
                        .attitude
                        .horizontal());
    }

    @Test
    void aHoverWithoutGpsIsLevelledAgainOnceItsSpeedRunsAway() {
        TestFlight flight = thrown(new TestFlight(setup(1, NO_GPS)).takeOff(), new Vec3(0, 2, 0));
        assertBelowDegrees(4, flight.hold(15).watch().hold(2).attitude.horizontal());
    }

    @Test
    void aHeadingThatTheGyroLosesReturnsToTheCompass() {
        TestFlight flight = new TestFlight(setup(1, "")).takeOff().hold(5);
        flight.change(ImuSample.class, imu -> imu.gyroRadS.z += 0.3).hold(4).healthy();
        assertBelowDegrees(8, flight.hold(40).watch().hold(2).attitude.vertical());
    }

    @Test
    void aFieldThatStepsOnlyInDirectionDoesNotTurnAHover() {
        Quat turn = new Quat().setEuler(0, 0, 1);
        TestFlight flight = new TestFlight(setup(1, "")).takeOff().hold(5).watch();
        assertBelowDegrees(
                10,
                flight.change(MagSample.class, mag -> turn.rotate(mag.fieldGauss, mag.fieldGauss))
                        .hold(25)
                        .attitude
                        .vertical());
    }

    @Test
    void anUnknownHeadingDoesNotSpoilTheTilt() {
        TestFlight flight = new TestFlight(setup(2, "magnetometer: {rate: 0 Hz}"))
                .takeOff()
                .watch()
                .weave(8);
        assertBelowDegrees(1.5, flight.attitude.horizontal());
    }

    @Test
    void anAccelerometerThatIsFarOffAtRestIsAllowedFor() {
        TestFlight flight = new TestFlight(setup(1, "accelerometer: {offset: [0 m/s^2, 0 m/s^2, 1.5 m/s^2]}"));
        assertBelow(0.2, flight.hold(2).watch().takeOff().velocity.vertical());
    }

    @Test
    void aSteadyTurnOnTheRoadIsNoGyroBias() {
        TestFlight car = new TestFlight(
                setup("ideal", 1, "").withVehicle(VehicleKind.CAR), Filter.builtIn("attitude6"), Tuning.defaults());
        car.fault(sample -> sample.timeUs > 20_000_000).fly(new Manoeuvre.Circle(100, 6, 50));
        assertBelow(0.01, car.estimate.gyroBiasRadS.norm());
    }

    @ParameterizedTest
    @CsvSource({"50, 0", "0, 0.078"})
    void aSteadyTurnAtTheStartIsNotKeptAsABias(int compassHz, double takenForBiasRadS) {
        TestFlight table = new TestFlight(setup(1, "{gps: {rate: 0 Hz}, magnetometer: {rate: " + compassHz + " Hz}}"));
        double rateRadS = 0.078;
        Quat turn = new Quat();
        table.fault(sample -> {
            if (sample instanceof ImuSample imu) {
                imu.gyroRadS.z += sample.timeUs < 20_000_000 ? rateRadS : 0;
            } else if (sample instanceof MagSample mag) {
                turn.setEuler(0, 0, rateRadS * Math.min(sample.timeUs / 1e6, 20))
                        .rotateBack(mag.fieldGauss, mag.fieldGauss);
            }
            return true;
        });
        assertEquals(takenForBiasRadS, table.hold(19).estimate.gyroBiasRadS.z - table.truth().gyroBiasRadS.z, 0.01);
        assertBelow(0.002, table.hold(11).estimate.gyroBiasRadS.distance(table.truth().gyroBiasRadS));
    }

    /** From 10 s on, the vehicle moves by {@code riseM} along half a cosine, with no vibration at all. */
    @ParameterizedTest
    @CsvSource({"-10, 30, 0", "10, 90, 0", "40, 30, 0", "-10, 30, 5"})
    void aSmoothClimbOrDescentIsNotRest(double riseM, double durationS, int gpsHz) {
        TestFlight lift = new TestFlight(setup(1, "gps: {rate: " + gpsHz + " Hz, vertical_wander: 0 m}"));
        double rateRadS = Math.PI / durationS;
        lift.fault(sample -> {
            double phaseRad = Math.max(0, Math.min((sample.timeUs / 1e6 - 10) * rateRadS, Math.PI));
            double heightM = riseM / 2 * (1 - Math.cos(phaseRad));
            if (sample instanceof ImuSample imu && phaseRad > 0 && phaseRad < Math.PI) {
                imu.accelMS2.z -= riseM / 2 * rateRadS * rateRadS * Math.cos(phaseRad);
            } else if (sample instanceof BaroSample baro) {
                // The standard atmosphere's scale height, a few hundred metres above the sea.
                baro.pressurePa *= Math.exp(-heightM / 8340);
            } else if (sample instanceof GpsSample fix) {
                fix.position.altM += heightM;
            }
            return true;
        });
        double startM = lift.hold(9).estimate.position.altM;
        int resets = lift.estimate.resetCount;
        assertEquals(riseM, lift.hold(durationS + 11).estimate.position.altM - startM, 0.5 + 0.01 * Math.abs(riseM));
        assertEquals(resets, lift.estimate.resetCount);
    }

    @Test
    void aBarometerThatDriftsFastDoesNotTakeTheHeightWithIt() {
        TestFlight flight = new TestFlight(setup(1, "")).takeOff().weave(15);
        long startUs = flight.truth().timeUs;
        flight.change(BaroSample.class, baro -> baro.pressurePa += 6e-6 * (double) (baro.timeUs - startUs))
                .watch()
                .hold(30);
        // The barometer sinks by 0.5 m/s.
        assertBelow(0.42, flight.velocity.vertical());
    }

    @Test
    void aReceiverThatSmoothsItsVelocityIsTrustedLessInManoeuvres() {
        Vec3 smoothed = new Vec3();
        TestFlight flight = new TestFlight(setup(1, "")).change(GpsSample.class, fix -> {
            if (Double.isFinite(fix.velocityMS.x)) {
                smoothed.scale(0.65).addScaled(new Vec3(fix.velocityMS.x, fix.velocityMS.y, 0), 0.35);
                fix.velocityMS.set(smoothed.x, smoothed.y, fix.velocityMS.z);
            }
        });
        assertBelow(0.6, flight.takeOff().weave(15).watch().weave(20).velocity.horizontal());
    }

    @ParameterizedTest
    @CsvSource({"0", "5"})
    void aTiltAsSlowAsAGyroBiasIsFollowed(int gpsHz) {
        TestFlight table = new TestFlight(
                        setup(1, "gps: {rate: " + gpsHz + " Hz}").withVehicle(VehicleKind.RATE_TABLE))
                .hold(15)
                .watch();
        table.fly(new Manoeuvre.Rotate(Manoeuvre.Axis.PITCH, Math.toRadians(12), Math.toRadians(0.2)));
        assertBelowDegrees(2, table.attitude.horizontal());
    }

    @ParameterizedTest
    @CsvSource({"1", "2", "3"})
    void aCarThatCreepsAwayInAnOutageIsNotAtRest(int seed) {
        TestFlight car = new TestFlight(setup(seed, "").withVehicle(VehicleKind.CAR)).hold(25);
        car.fault(sample -> !(sample instanceof GpsSample)).hold(5).watch().fly(new Manoeuvre.Cruise(0.5, 1, 25));
        assertBelow(2, car.velocity.sigmas());
    }
}
