package dev.hilrig.nav;

import static dev.hilrig.nav.BoundAssertions.assertAbove;
import static dev.hilrig.nav.BoundAssertions.assertBelow;
import static dev.hilrig.nav.BoundAssertions.assertBelowDegrees;
import static dev.hilrig.nav.TestFlight.setup;
import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.sensor.CourseOverGround;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A hover before any manoeuvre, where the motion shows neither the heading nor the course. */
class HoverTest {
    private static final int FLIGHTS = 8;

    private static Vec3 gaussian(Random random, double sigma) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).scale(sigma);
    }

    @Test
    void motorCurrentAfterALongIdleDoesNotMakeAWrongHeadingSure() {
        Random random = new Random(1);
        double squares = 0;
        double sigmaSquares = 0;
        for (int seed = 1; seed <= FLIGHTS; seed++) {
            Vec3 leads = gaussian(random, 0.02);
            String compass = String.format(
                    Locale.ROOT,
                    "magnetometer: {bias: 0.02 gauss, interference: [%f gauss, %f gauss, %f gauss]}",
                    leads.x,
                    leads.y,
                    leads.z);
            TestFlight flight = new TestFlight(setup(seed, compass)).hold(3);
            flight.change(ImuSample.class, idling -> idling.accelMS2.add(gaussian(random, 0.2)))
                    .hold(7);
            flight.fly(new Manoeuvre.Takeoff(5)).hold(5).watch().hold(5);
            squares += square(flight.attitude.vertical());
            sigmaSquares += square(flight.attitude.vertical()) / flight.estimate.attitudeCovariance.zz;
        }
        // Offset and current together are 0.028 gauss against a horizontal field of about 0.2, which is 8°.
        assertBelowDegrees(12, Math.sqrt(squares / FLIGHTS));
        assertBelow(2, Math.sqrt(sigmaSquares / FLIGHTS));
    }

    @Test
    void aFrozenCourseIsNoDrift() {
        CourseOverGround course = new CourseOverGround();
        TestFlight flight = new TestFlight(setup(1, ""))
                .change(GpsSample.class, fix -> course.apply(fix.groundSpeedMS + 0.1, 90, fix));
        flight.takeOff().hold(5).watch().hold(20);
        assertBelow(0.12, flight.velocity.horizontal());
        assertAbove(0.95, flight.velocity.shareWithinThreeSigmas());
        assertAbove(100, (double) flight.count(Aid.GPS_VELOCITY, Outcome.FUSED));
    }

    /** The field swells by 0.15 gauss and fades every 10 s. Its mean alone would turn a compass by up to 20°. */
    @Test
    void aFieldThatSwingsDoesNotPassForATurn() {
        double squares = 0;
        for (int seed = 1; seed <= 4; seed++) {
            TestFlight flight =
                    new TestFlight(setup(seed, "")).takeOff().hold(8).watch();
            long startUs = flight.truth().timeUs;
            flight.change(
                    MagSample.class,
                    mag -> mag.fieldGauss.y +=
                            0.075 * (1 - Math.cos(2e-7 * Math.PI * (double) (mag.timeUs - startUs))));
            squares += square(flight.hold(40).attitude.vertical()) / 4;
        }
        assertBelowDegrees(10, Math.sqrt(squares));
    }

    /** A bias of 0.05 m/s² on each of two axes tilts a hover by 0.41°, and nothing should add much to that. */
    @Test
    void rotorsThatRunUpDoNotTiltTheEstimate() {
        double squares = 0;
        for (int seed = 1; seed <= FLIGHTS; seed++) {
            squares += square(new TestFlight(setup(seed, ""))
                            .hold(4)
                            .takeOff()
                            .watch()
                            .hold(5)
                            .attitude
                            .horizontal())
                    / FLIGHTS;
        }
        assertBelowDegrees(0.7, Math.sqrt(squares));
    }

    /** Only the IMU can tell whether the receiver's height or the barometer's is the one that moves. */
    @Test
    void aGpsHeightThatSwingsIsNotBlamedOnANoisyBarometer() {
        TestFlight flight = new TestFlight(
                        setup(
                                1,
                                "{barometer: {noise: 0.4 m, bias_walk: 0 m/sqrt(s)}, gps: {wander: 0 m, vertical_wander: 0 m, noise: 0 m, vertical_noise: 0 m}}"))
                .change(GpsSample.class, fix -> fix.position.altM += 0.7 * Math.sin(0.5e-6 * (double) fix.timeUs));
        // Following the receiver would be 0.25 m/s.
        assertBelow(0.1, flight.hold(30).takeOff().watch().hold(30).velocity.vertical());
    }

    /** That field would turn a compass by some 20°. */
    @Test
    void aFieldThatGrowsAsTheMotorsRunUpDoesNotTurnTheHeading() {
        double squares = 0;
        for (int seed = 1; seed <= 4; seed++) {
            TestFlight flight = new TestFlight(setup(seed, ""))
                    .hold(10)
                    .change(
                            MagSample.class,
                            mag -> mag.fieldGauss.addScaled(
                                    new Vec3(0.04, 0.07, 0), Math.min(1, (mag.timeUs / 1e6 - 10) / 6)));
            squares += square(flight.fly(new Manoeuvre.Takeoff(5))
                            .hold(20)
                            .watch()
                            .hold(5)
                            .attitude
                            .vertical())
                    / 4;
        }
        assertBelowDegrees(5, Math.sqrt(squares));
    }
}
