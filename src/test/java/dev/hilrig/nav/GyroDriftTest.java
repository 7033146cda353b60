package dev.hilrig.nav;

import static dev.hilrig.nav.BoundAssertions.assertBelow;
import static dev.hilrig.nav.BoundAssertions.assertBelowDegrees;
import static dev.hilrig.nav.TestFlight.setup;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.ImuSample;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A steady circle, in which the filter can take a drift of the gyro's bias for a tilt and for the other biases. */
class GyroDriftTest {
    private static final double DRIFT_RAD_S2 = Math.toRadians(0.3) / 60;

    private static TestFlight circling(int seed) {
        return new TestFlight(setup(seed, "")).takeOff().fly(circle(15));
    }

    private static Manoeuvre circle(double durationS) {
        return new Manoeuvre.Circle(30, 6, durationS);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aGyroThatWarmsUpIsFollowed(int seed) {
        TestFlight flight = circling(seed);
        long startUs = flight.truth().timeUs;
        Vec3 addedRadS = new Vec3();
        flight.change(
                ImuSample.class,
                imu -> imu.gyroRadS.add(addedRadS.fill(DRIFT_RAD_S2 * 1e-6 * (double) (imu.timeUs - startUs))));

        flight.fly(circle(60)).watch().fly(circle(30));

        // The bias has moved by 0.78 deg/s. With the tuning's walk alone, the estimate trails it by 0.45 deg/s or more.
        assertBelowDegrees(0.25, flight.estimate.gyroBiasRadS.distance(addedRadS.add(flight.truth().gyroBiasRadS)));
        assertBelow(2, flight.attitude.sigmas());
    }
}
