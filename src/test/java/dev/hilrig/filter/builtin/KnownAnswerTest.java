package dev.hilrig.filter.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Measurement.Kind;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Answers that theory gives for one filter or another. */
class KnownAnswerTest {
    private final Innovation innovation = new Innovation();

    @Test
    void attitude6ReachesFarrenkopfsSteadyState() {
        ErrorStateFilter filter = Fixtures.started("attitude6", new Site(), new State());
        filter.reset(Part.ATTITUDE, new State(), new Vec3().fill(1e-6));
        filter.reset(Part.GYRO_BIAS, new State(), new Vec3().fill(1e-12));
        Step step = new Step();
        step.dtS = 10;
        step.gyroNoise.fill(Math.sqrt(10) * 1e-7);
        step.gyroBiasWalk = Math.sqrt(10) * 1e-10;
        Measurement tracker = new Measurement().clear(Kind.ATTITUDE);
        tracker.variance.fill(17e-6 * 17e-6);
        Mat3 before = new Mat3();
        Mat3 after = new Mat3();

        for (int n = 0; n < 1000; n++) {
            filter.predict(step);
            filter.covariance(Part.ATTITUDE, Part.ATTITUDE, before);
            Fixtures.fuse(filter, tracker, innovation);
            filter.covariance(Part.ATTITUDE, Part.ATTITUDE, after);
        }

        System.out.printf(
                Locale.ROOT, "Farrenkopf: %.4f and %.4f urad%n", 1e6 * Math.sqrt(before.xx), 1e6 * Math.sqrt(after.xx));
        for (int axis = 0; axis < 3; axis++) {
            assertThat(Math.sqrt(before.get(axis, axis))).isCloseTo(4.5124e-6, withinPercentage(0.1));
            assertThat(Math.sqrt(after.get(axis, axis))).isCloseTo(4.3614e-6, withinPercentage(0.1));
        }
    }

    @Test
    void aQuaternionAndItsNegativeAreTheSameMeasurement() {
        ErrorStateFilter filter = Fixtures.started("attitude6", new Site(), new State());
        Measurement tracker = new Measurement().clear(Kind.ATTITUDE);
        tracker.variance.fill(1);
        tracker.attitude.set(-Math.cos(0.05), 0, -Math.sin(0.05), 0);

        filter.innovate(tracker, innovation);

        assertThat(innovation.residual.distance(new Vec3(0, 0.1, 0))).isLessThan(1e-12);
    }

    @Test
    void mekf18SwingsWithSchulersPeriodAndFoucaultsTurn() {
        Site site = Fixtures.site(Geodetic.ofDegrees(30, 10, 0));
        State state = new State();
        state.velocityMS.x = 0.1;
        ErrorStateFilter filter = Fixtures.started("mekf18", site, state);
        Step rest = Fixtures.atRest(site, 0.05);
        List<Double> crossingsS = new ArrayList<>();
        double farthestM = 0;

        for (int second = 1; crossingsS.size() < 2 && second < 10_000; second++) {
            double northM = state.positionM.x;
            for (int n = 0; n < 20; n++) {
                filter.predict(rest);
            }
            holdHeight(filter, state);
            farthestM = Math.max(farthestM, Math.hypot(state.positionM.x, state.positionM.y));
            if (northM * state.positionM.x < 0) {
                crossingsS.add((double) second);
            }
        }

        assertThat(crossingsS).hasSize(2);
        double periodS = crossingsS.get(1);
        System.out.printf(Locale.ROOT, "Schuler: %.1f min, %.1f m%n", periodS / 60, farthestM);
        assertThat(periodS / 60).isCloseTo(84.4, within(0.7));
        assertThat(farthestM).isCloseTo(0.1 * periodS / (2 * Math.PI), withinPercentage(5));
        // The swing's plane turns clockwise, as a pendulum's does, at the vertical share of the Earth's rate.
        assertThat(Math.atan2(state.velocityMS.y, state.velocityMS.x))
                .isCloseTo(7.292e-5 * 0.5 * periodS, withinPercentage(5));
    }

    private static void holdHeight(ErrorStateFilter filter, State state) {
        filter.state(state);
        state.positionM.z = 0;
        state.velocityMS.z = 0;
        filter.reset(Part.POSITION, state, new Vec3(Double.NaN, Double.NaN, 0));
        filter.reset(Part.VELOCITY, state, new Vec3(Double.NaN, Double.NaN, 0));
    }

    @Test
    void dualquatForgetsTheSatelliteUnseenForLongest() {
        Site site = Fixtures.site(Geodetic.ofDegrees(30, 10, 0));
        ErrorStateFilter filter = Fixtures.started("dualquat", site, new State());
        for (int satellite = 0; satellite <= 36; satellite++) {
            filter.predict(Fixtures.atRest(site, 1e-6));
            Fixtures.fuse(filter, range(site, satellite), innovation);
        }

        // With the position exact, a known satellite is predicted to about its noise, and a new one to its bias.
        filter.innovate(range(site, 1), innovation);
        assertThat(Math.sqrt(innovation.variance.x)).isLessThan(0.5);
        filter.innovate(range(site, 0), innovation);
        assertThat(Math.sqrt(innovation.variance.x)).isGreaterThan(RawGnss.BIAS_SIGMA_M);
    }

    @Test
    void dualquatForgetsTheBiasOfASatelliteThatItHasLongRefused() {
        Site site = Fixtures.site(Geodetic.ofDegrees(30, 10, 0));
        ErrorStateFilter filter = Fixtures.started("dualquat", site, new State());
        Fixtures.fuse(filter, range(site, 0), innovation);
        double[] sigmasM = new double[12];
        for (int second = 0; second < sigmasM.length; second++) {
            Fixtures.fuse(filter, range(site, 3), innovation);
            filter.innovate(range(site, 0), innovation);
            sigmasM[second] = Math.sqrt(innovation.variance.x);
            filter.predict(Fixtures.atRest(site, 1));
        }

        assertThat(sigmasM[9]).isLessThan(0.5);
        assertThat(sigmasM[11]).isGreaterThan(RawGnss.BIAS_SIGMA_M);
    }

    private static Measurement range(Site site, int satellite) {
        Measurement range = new Measurement().clear(Kind.PSEUDORANGE);
        range.value.x = 2e7;
        range.variance.x = 0.01;
        return Fixtures.satellite(range, site, satellite, new Vec3(0, 0, -1));
    }

    @Test
    void theIteratedUpdateOfMekf18FindsALargeHeadingErrorAtOnce() {
        assertThat(errorAfterOneFieldRad(1)).isGreaterThan(0.1);
        assertThat(errorAfterOneFieldRad(5)).isLessThan(0.001);
    }

    private double errorAfterOneFieldRad(int iterations) {
        Site site = Fixtures.site(Geodetic.ofDegrees(30, 10, 0));
        ErrorStateFilter filter = Fixtures.started("mekf18", site, new State());
        filter.reset(Part.ATTITUDE, new State(), new Vec3(1e-6, 1e-6, 1));
        State truth = new State();
        Quat attitude = truth.attitude.setEuler(0, 0, 1);
        Measurement field = new Measurement().clear(Kind.MAGNETIC_FIELD);
        attitude.rotateBack(site.magneticFieldGauss, field.value);
        field.variance.fill(1e-6);
        field.iterations = iterations;

        Fixtures.fuse(filter, field, innovation);

        return Fixtures.error(Part.ATTITUDE, truth, filter.state).norm();
    }
}
