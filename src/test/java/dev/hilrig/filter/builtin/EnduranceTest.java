package dev.hilrig.filter.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Measurement.Kind;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Dense;
import dev.hilrig.sim.physics.NoiseSource;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Ten hours on a slow circle with centimetre fixes, and twenty minutes of each hour with none: variances swing over ten
 * orders of magnitude, and the steady turn leaves several states unobservable.
 */
class EnduranceTest {
    private static final double DT_S = 0.05;
    private static final double TURN_RATE_RAD_S = 0.1;
    private static final double RADIUS_M = 50;

    private final Site site = Fixtures.site(Geodetic.ofDegrees(47, 8, 400));
    private final NoiseSource noise = new NoiseSource(1, "endurance");
    private final State truth = new State();
    private final Measurement measurement = new Measurement();
    private final Innovation innovation = new Innovation();

    @ParameterizedTest
    @MethodSource(Fixtures.ALL)
    void theCovarianceStaysSymmetricAndPositiveForTenHours(String name) {
        ErrorStateFilter filter = Fixtures.started(name, site, truthAt(0));
        Fixtures.parts(filter).forEach(part -> filter.reset(part, truth, new Vec3().fill(1e-4)));
        Step step = new Step();
        step.dtS = DT_S;
        step.gyroNoise.fill(1e-4);
        step.accelNoise.fill(2e-3);
        step.gyroBiasWalk = 1e-6;
        step.accelBiasWalk = 1e-5;
        step.magBiasWalk = 1e-6;
        double centripetalMS2 = RADIUS_M * TURN_RATE_RAD_S * TURN_RATE_RAD_S;

        for (int second = 1; second <= 36_000; second++) {
            for (int n = 0; n < 20; n++) {
                noise.addTo(step.gyroRadS.set(0, 0, TURN_RATE_RAD_S), step.gyroNoise.x / Math.sqrt(DT_S));
                noise.addTo(
                        step.accelMS2.set(0, centripetalMS2, -site.gravityMS2), step.accelNoise.x / Math.sqrt(DT_S));
                filter.predict(step);
            }
            if (second % 60 == 0) {
                assertSymmetricAndPositive(filter, second);
            }
            measure(filter, second);
        }

        assertThat(Fixtures.error(Part.ATTITUDE, truth, filter.state).norm()).isLessThan(0.02);
        if (filter.estimates(Part.POSITION)) {
            assertThat(Fixtures.error(Part.POSITION, truth, filter.state).norm())
                    .isLessThan(0.1);
        }
    }

    private State truthAt(double timeS) {
        double angle = TURN_RATE_RAD_S * timeS;
        truth.attitude.setEuler(0, 0, angle);
        truth.positionM.set(Math.sin(angle), -Math.cos(angle), 0).scale(RADIUS_M);
        truth.velocityMS.set(Math.cos(angle), Math.sin(angle), 0).scale(RADIUS_M * TURN_RATE_RAD_S);
        return truth;
    }

    private void measure(ErrorStateFilter filter, int second) {
        truthAt(second);
        fuse(filter, Kind.MAGNETIC_FIELD, truth.attitude.rotateBack(site.magneticFieldGauss, new Vec3()), 0.003);
        if (second % 3600 / 1200 == 1) {
            fuse(filter, Kind.POSITION, new Vec3(Double.NaN, Double.NaN, 0), 0.3);
        } else if (filter.estimates(Part.POSITION)) {
            fuse(filter, Kind.POSITION, truth.positionM, 0.01);
            fuse(filter, Kind.VELOCITY, truth.velocityMS, 0.02);
        } else {
            measurement.attitude.set(truth.attitude).turn(noise.addTo(new Vec3(), 1e-5));
            fuse(filter, Kind.ATTITUDE, new Vec3(), 1e-5);
        }
    }

    private void fuse(ErrorStateFilter filter, Kind kind, Vec3 trueValue, double sigma) {
        noise.addTo(measurement.clear(kind).value.set(trueValue), sigma);
        measurement.variance.fill(sigma * sigma);
        measurement.atAntenna = true;
        Fixtures.fuse(filter, measurement, innovation);
    }

    /** Judges the filter's own covariance, as correlations, so that a small state counts as much as a large one. */
    private static void assertSymmetricAndPositive(ErrorStateFilter filter, int second) {
        SimpleMatrix p = Dense.of(filter.covariance);
        assertThat(Dense.distance(p, p.transpose())).isZero();
        boolean pinnedTilt = filter instanceof DualQuatFilter;
        int[] free = IntStream.range(0, p.getNumRows())
                .filter(i -> !pinnedTilt || i / 3 != DualQuatFilter.FRAME_ATTITUDE || i % 3 == 2)
                .toArray();
        SimpleMatrix correlation = new SimpleMatrix(free.length, free.length)
                .elementOp((int i, int j, double zero) ->
                        p.get(free[i], free[j]) / Math.sqrt(p.get(free[i], free[i]) * p.get(free[j], free[j])));
        assertThat(correlation.hasUncountable()).as("at %d s", second).isFalse();
        assertThat(correlation.eig().getEigenvalues()).as("at %d s", second).allMatch(value -> value.real > 0);
    }
}
