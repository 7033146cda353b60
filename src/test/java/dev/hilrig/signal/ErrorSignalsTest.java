package dev.hilrig.signal;

import static dev.hilrig.sensor.Reference.Provenance.AUTOPILOT;
import static dev.hilrig.sensor.Reference.Provenance.TRUTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.Reference;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class ErrorSignalsTest {
    private final SignalFixture run = new SignalFixture(ErrorReference.TRUTH);

    @Test
    void positionErrorIsInMetresAcrossTheDateLine() {
        // At 45 degrees on WGS-84, a degree is 111,132 m of latitude and 78,847 m of longitude.
        run.estimate.position.set(Math.toRadians(45.0001), Math.toRadians(-179.99991), 2);
        run.step(1000);
        run.give(SignalFixture.reference(TRUTH, 1000));

        assertThat(run.last(Signals.NORTH_ERROR)).isCloseTo(11.1132, within(1e-3));
        assertThat(run.last(Signals.EAST_ERROR)).isCloseTo(7.8847, within(1e-3));
        assertThat(run.last(Signals.DOWN_ERROR)).isEqualTo(-2);
        assertThat(run.last(Signals.HORIZONTAL_ERROR)).isCloseTo(Math.hypot(11.1132, 7.8847), within(1e-3));
    }

    @Property(tries = 200, seed = "1")
    void tiltIsTheAngleBetweenTheTwoDownsWhateverTheHeading(@ForAll long seed) {
        Random random = new Random(seed);
        SignalFixture run = new SignalFixture(ErrorReference.TRUTH);
        Reference truth = SignalFixture.reference(TRUTH, 1000);
        truth.attitude
                .set(random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                .normalize();
        double yawRad = random.nextDouble(-3, 3);
        double size = Math.pow(10, random.nextDouble(-4, 0));
        Vec3 tiltRad = new Vec3(size * random.nextDouble(-2, 2), size * random.nextDouble(-2, 2), 0);
        Quat error = new Quat().setProduct(new Quat().setExp(tiltRad), new Quat().setEuler(0, 0, yawRad));
        run.estimate.attitude.setProduct(error, truth.attitude);
        run.step(1000);
        run.give(truth);

        Vec3 ours = run.estimate.attitude.rotateBack(new Vec3(0, 0, 1), new Vec3());
        Vec3 theirs = truth.attitude.rotateBack(new Vec3(0, 0, 1), new Vec3());
        assertThat(run.last(Signals.TILT_ERROR)).isCloseTo(2 * Math.asin(ours.distance(theirs) / 2), within(1e-9));
        assertThat(run.last(Signals.ATTITUDE_NORTH_ERROR)).isCloseTo(tiltRad.x, within(1e-9));
        assertThat(run.last(Signals.ATTITUDE_EAST_ERROR)).isCloseTo(tiltRad.y, within(1e-9));
        assertThat(run.last(Signals.ATTITUDE_DOWN_ERROR)).isCloseTo(yawRad, within(1e-9));
        assertThat(run.last(Signals.ATTITUDE_ERROR))
                .isCloseTo(error.log(new Vec3()).norm(), within(1e-9));
    }

    @Test
    void neesUsesTheWholeCovariance() {
        run.estimate.velocityCovariance.set(4, 1, -0.5, 1, 2, 0.3, -0.5, 0.3, 1);
        run.estimate.velocityMS.set(1, -2, 0.5);
        run.step(1000);
        run.give(SignalFixture.reference(TRUTH, 1000));

        SimpleMatrix error = new SimpleMatrix(new double[] {1, -2, 0.5});
        SimpleMatrix covariance = new SimpleMatrix(3, 3, true, 4, 1, -0.5, 1, 2, 0.3, -0.5, 0.3, 1);
        assertThat(run.last(Signals.VELOCITY_NEES)).isCloseTo(error.dot(covariance.solve(error)) / 3, within(1e-12));
        assertThat(run.last(Signals.VELOCITY_ERROR_SIGMAS)).isCloseTo(Math.sqrt(2), within(1e-12));
    }

    @Test
    void aCovarianceThatIsNotPositiveNeverLooksHonest() {
        run.estimate.velocityCovariance.set(1, 2, 0, 2, 1, 0, 0, 0, 1);
        run.estimate.velocityMS.set(1, -1, 0);
        run.step(1000);
        run.give(SignalFixture.reference(TRUTH, 1000));

        assertThat(run.last(Signals.VELOCITY_NEES)).isInfinite();
    }

    @Test
    void aLateOrEarlyReferenceMeetsTheEstimateOfItsOwnTime() {
        for (long offsetUs : new long[] {-203_000, 57_000}) {
            SignalFixture run = new SignalFixture(ErrorReference.TRUTH);
            for (long us = 0; us < 2_000_000; us += 20_000) {
                run.estimate.velocityMS.x = 10e-6 * us + 0.25;
                run.step(us);
                if (us > 300_000) {
                    Reference truth = SignalFixture.reference(TRUTH, us + offsetUs);
                    truth.velocityMS.x = 10e-6 * truth.timeUs;
                    run.give(truth);
                }
            }
            assertThat(run.all(Signals.VELOCITY_ERROR))
                    .hasSizeGreaterThan(75)
                    .allMatch(error -> Math.abs(error - 0.25) < 1e-9);
        }
    }

    @Test
    void anEstimateThatIsMissingGivesNaNAndNotSilence() {
        run.estimate.positionValid = false;
        run.step(0);
        run.give(SignalFixture.reference(TRUTH, 0));
        assertThat(run.last(Signals.HORIZONTAL_ERROR)).isNaN();
        assertThat(run.last(Signals.VERTICAL_ERROR)).isZero();

        for (long us = 20_000; us < 3_000_000; us += 20_000) {
            run.give(SignalFixture.reference(TRUTH, us));
        }
        assertThat(run.last(Signals.TILT_ERROR)).isNaN();
    }

    @Test
    void theAutopilotIsComparedBothWaysThoughItsPartsComeApart() {
        run.estimate.velocityMS.x = 1;
        for (long us = 0; us < 1_000_000; us += 20_000) {
            run.step(us);
            for (ReferencePart part : ReferencePart.values()) {
                run.give(only(part, SignalFixture.reference(TRUTH, us + 1000L * (2 - part.ordinal()))));
                Reference autopilot = SignalFixture.reference(AUTOPILOT, us);
                autopilot.velocityMS.x = 4;
                autopilot.position.altM = 2;
                run.give(only(part, autopilot));
            }
        }

        assertThat(run.last(Signals.VELOCITY_ERROR)).isCloseTo(1, within(1e-9));
        assertThat(run.last(Signals.VELOCITY_DIFFERENCE)).isEqualTo(3);
        assertThat(run.last(Signals.AUTOPILOT_VELOCITY_ERROR)).isEqualTo(4);
        assertThat(run.last(Signals.AUTOPILOT_VERTICAL_ERROR)).isEqualTo(2);
        assertThat(run.last(Signals.AUTOPILOT_TILT_ERROR)).isZero();
    }

    @Test
    void atRestTheErrorIsTheDriftFromWhereTheEstimateSettled() {
        SignalFixture run = new SignalFixture(ErrorReference.REST);
        for (long us = 0; us <= 10_000_000; us += 20_000) {
            run.estimate.position.altM = 1e-7 * us;
            run.step(us);
        }

        assertThat(run.last(Signals.VERTICAL_ERROR)).isCloseTo(0.7, within(1e-9));
        assertThat(run.all(Signals.VERTICAL_ERROR))
                .as("nothing before it settled")
                .hasSize(351);
    }

    private static Reference only(ReferencePart kept, Reference reference) {
        for (ReferencePart part : ReferencePart.values()) {
            if (part != kept) {
                part.eraseFrom(reference);
            }
        }
        return reference;
    }
}
