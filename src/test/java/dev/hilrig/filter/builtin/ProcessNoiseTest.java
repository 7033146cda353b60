package dev.hilrig.filter.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Dense;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed-form process noise against Van Loan's method, and every filter's noise against finite differences. */
class ProcessNoiseTest {
    private static final double DT_S = 0.04;

    /** Both closed forms are derived for zero rate and force; the attitude is any. */
    @ParameterizedTest
    @ValueSource(strings = {"mekf18", "attitude6"})
    void closedFormsEqualVanLoan(String name) {
        State state = Fixtures.randomState(new Random(1));
        Step step = noisy(new Step());
        step.gyroRadS.set(state.gyroBiasRadS);
        step.accelMS2.set(state.accelBiasMS2);
        step.gyroBiasWalk = 3;
        step.accelBiasWalk = 5;
        step.magBiasWalk = 0.7;
        ErrorStateFilter filter = Fixtures.started(name, new Site(), state);
        filter.predict(step);

        // In the order of Part: attitude, velocity, position, and the biases of gyro, accelerometer and compass.
        Mat3 rotation = new Mat3().setRotation(state.attitude);
        SimpleMatrix f = new SimpleMatrix(18, 18);
        Dense.put(f, 0, 3, new Mat3().setDiagonal(-1));
        Dense.put(f, 1, 4, new Mat3().set(rotation).scale(-1));
        Dense.put(f, 2, 1, new Mat3().setDiagonal(1));
        SimpleMatrix g = SimpleMatrix.diag(0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 3, 3, 5, 5, 5, 0.7, 0.7, 0.7);
        g.insertIntoThis(0, 0, Dense.of(step.gyroNoise).diag());
        g.insertIntoThis(3, 3, Dense.of(rotation).mult(Dense.of(step.accelNoise).diag()));
        SimpleMatrix expected = vanLoan(f, g.mult(g.transpose()));

        for (Part row : Fixtures.parts(filter)) {
            for (Part column : Fixtures.parts(filter)) {
                Mat3 actual = new Mat3();
                filter.covariance(row, column, actual);
                int top = 3 * row.ordinal();
                int left = 3 * column.ordinal();
                SimpleMatrix block = expected.extractMatrix(top, top + 3, left, left + 3);
                assertThat(Dense.distance(Dense.of(actual), block))
                        .as("%s, %s", row, column)
                        .isLessThanOrEqualTo(1e-10 * block.normF());
            }
        }
    }

    @Test
    void theClocksOfDualquatEqualVanLoan() {
        Site site = Fixtures.randomSite(new Random(2));
        ErrorStateFilter filter = Fixtures.started("dualquat", site, new State());
        int offsets = filter.covariance.size();
        Measurement range = Fixtures.satellite(new Measurement(), site, 0, new Vec3(0, 0, -1));
        range.kind = Measurement.Kind.PSEUDORANGE;
        filter.innovate(range, new Innovation());
        filter.covariance.clear(filter.covariance.size());

        filter.predict(Fixtures.atRest(site, DT_S));

        SimpleMatrix expected = vanLoan(
                        new SimpleMatrix(2, 2, true, 0, 1, 0, 0),
                        SimpleMatrix.diag(RawGnss.OFFSET_WALK, RawGnss.DRIFT_WALK))
                .kron(SimpleMatrix.identity(3));
        SimpleMatrix actual =
                Dense.of(filter.covariance).extractMatrix(3 * offsets, 3 * offsets + 6, 3 * offsets, 3 * offsets + 6);
        assertThat(Dense.distance(actual, expected)).isLessThan(1e-15);
    }

    /** A step's mean noise has the variance density²/Δt. All but ekf21 keep only the leading order of its effect. */
    @ParameterizedTest
    @CsvSource({"mekf18, 0.03", "eskf15, 0.03", "ekf21, 1e-6", "dualquat, 0.03", "attitude6, 0.03"})
    void whiteNoiseSpreadsTheStateAsFiniteDifferencesOfTheInputsDo(String name, double tolerance) {
        Random random = new Random(3);
        State state = Fixtures.randomState(random);
        Step step = noisy(Fixtures.randomStep(random, 0.002));
        ErrorStateFilter filter = Fixtures.started(name, new Site(), state);
        filter.predict(step);
        List<Part> parts = Fixtures.parts(filter).stream()
                .filter(part -> part == Part.ATTITUDE || part == Part.VELOCITY || part == Part.BODY_RATE)
                .toList();

        SimpleMatrix expected = new SimpleMatrix(3 * parts.size(), 3 * parts.size());
        for (int input = 0; input < 6; input++) {
            Vec3 reading = input < 3 ? step.gyroRadS : step.accelMS2;
            Vec3 nudge = new Vec3().set(input % 3, 1e-5);
            ErrorStateFilter moved = Fixtures.started(name, new Site(), state);
            reading.add(nudge);
            moved.predict(step);
            reading.subtract(nudge);
            double density = (input < 3 ? step.gyroNoise : step.accelNoise).get(input % 3);
            SimpleMatrix column =
                    Fixtures.error(parts, moved.state, filter.state).scale(density / 1e-5);
            expected = expected.plus(column.mult(column.transpose()).divide(step.dtS));
        }

        SimpleMatrix actual = Fixtures.covariance(filter, parts);
        for (int row = 0; row < actual.getNumRows(); row++) {
            for (int column = 0; column <= row; column++) {
                double scale = Math.sqrt(expected.get(row, row) * expected.get(column, column));
                assertThat(actual.get(row, column))
                        .as("%d, %d", row, column)
                        .isCloseTo(expected.get(row, column), within(tolerance * scale));
            }
        }
    }

    private static Step noisy(Step step) {
        step.dtS = step.dtS > 0 ? step.dtS : DT_S;
        step.gyroNoise.set(0.1, 0.2, 0.3);
        step.accelNoise.set(0.9, 0.5, 0.7);
        return step;
    }

    private static SimpleMatrix vanLoan(SimpleMatrix f, SimpleMatrix density) {
        int n = f.getNumRows();
        SimpleMatrix exponential = Dense.exp(f.negative()
                .concatColumns(density)
                .concatRows(new SimpleMatrix(n, n).concatColumns(f.transpose()))
                .scale(DT_S));
        return exponential
                .extractMatrix(n, 2 * n, n, 2 * n)
                .transpose()
                .mult(exponential.extractMatrix(0, n, n, 2 * n));
    }
}
