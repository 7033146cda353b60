package dev.hilrig.filter.builtin;

import static dev.hilrig.filter.builtin.Fixtures.parts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Measurement.Kind;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Dense;
import dev.hilrig.math.kalman.Jacobian;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every Jacobian against finite differences of the nonlinear model, by each of a filter's own error states. */
class JacobianTest {
    private static final int STATES = 4;
    private static final double DT_S = 0.002;

    /**
     * The tolerance is what the derivation leaves out: terms in Δt² for a first-order transition, and in Δt³ for a
     * second-order one, whose smallest block is Δt²/2 = 2e-6. The rate and acceleration of ekf21 show only in later steps.
     */
    @ParameterizedTest
    @CsvSource({"mekf18, 1, 4e-7", "eskf15, 1, 1e-4", "ekf21, 3, 2e-8", "dualquat, 1, 8e-7", "attitude6, 1, 1e-9"})
    void transition(String name, int steps, double tolerance) {
        for (int seed = 0; seed < STATES; seed++) {
            int state = seed;
            // The Earth's terms of mekf18 are too slow to show in one step, and have a test of their own.
            Supplier<ErrorStateFilter> filter = () -> underWay(name, state, !name.equals("mekf18"));
            Consumer<ErrorStateFilter> advance = each -> {
                Random random = new Random(100 + state);
                for (int n = 0; n < steps; n++) {
                    each.predict(Fixtures.randomStep(random, DT_S * (1 + n)));
                }
            };
            for (int block = 0; block < filter.get().covariance.size(); block++) {
                SimpleMatrix expected = publicDifferences(filter, block, advance, 0.01);
                assertThat(claimed(filter.get(), block, advance).minus(expected).elementMaxAbs())
                        .as("state %d, block %d", seed, block)
                        .isLessThan(tolerance);
            }
        }
    }

    @Test
    void transitionOfMekf18OverAQuarterOfAnHourOnTheRotatingEarth() {
        Site site = Fixtures.site(Geodetic.ofDegrees(50, 10, 0));
        Supplier<ErrorStateFilter> filter = () -> Fixtures.started("mekf18", site, new State());
        Step rest = Fixtures.atRest(site, 0.05);
        Consumer<ErrorStateFilter> advance = each -> {
            for (int n = 0; n < 18_000; n++) {
                each.predict(rest);
            }
        };
        double[] smallErrors = {1e-6, 1e-3, 1};
        for (int block = 0; block < 3; block++) {
            SimpleMatrix expected = publicDifferences(filter, block, advance, smallErrors[block]);
            SimpleMatrix claimed = claimed(filter.get(), block, advance);
            for (int row = 0; row < 9; row += 3) {
                SimpleMatrix part = expected.rows(row, row + 3);
                assertThat(Dense.distance(claimed.rows(row, row + 3), part))
                        .as("row %d, block %d", row, block)
                        .isLessThan(0.01 * part.normF());
            }
        }
    }

    @ParameterizedTest
    @MethodSource(Fixtures.ALL)
    void measurements(String name) {
        Set<Kind> refused = EnumSet.noneOf(Kind.class);
        for (int seed = 0; seed < STATES; seed++) {
            int state = seed;
            for (Kind kind : Kind.values()) {
                ErrorStateFilter filter = underWay(name, state, true);
                Measurement measurement = measurement(kind, filter, seed % 2 == 0);
                if (!filter.linearise(measurement)) {
                    refused.add(kind);
                    continue;
                }
                SimpleMatrix claimed = Dense.of(filter.update.rows(), filter.covariance.size());
                for (int block = 0; block < filter.covariance.size(); block++) {
                    SimpleMatrix expected = differences(
                            () -> underWay(name, state, true),
                            block,
                            0.01,
                            each -> prediction(each, measurement, filter.state));
                    assertThat(claimed.cols(3 * block, 3 * block + 3)
                                    .minus(expected)
                                    .elementMaxAbs())
                            .as("%s, state %d, block %d", kind, seed, block)
                            .isLessThan(2e-6);
                }
            }
        }
        assertThat(refused)
                .isEqualTo(
                        switch (name) {
                            case "dualquat" -> Set.of();
                            case "attitude6" ->
                                Set.of(
                                        Kind.POSITION,
                                        Kind.VELOCITY,
                                        Kind.BODY_VELOCITY,
                                        Kind.PSEUDORANGE,
                                        Kind.RANGE_RATE);
                            default -> Set.of(Kind.PSEUDORANGE, Kind.RANGE_RATE);
                        });
    }

    /** The same random state for the same seed, reached by flying, so that inner states are not at their first values. */
    private static ErrorStateFilter underWay(String name, int seed, boolean placeKnown) {
        Random random = new Random(seed);
        Site site = placeKnown ? Fixtures.randomSite(random) : new Site();
        ErrorStateFilter filter = Fixtures.started(name, site, Fixtures.randomState(random));
        filter.innovate(measurement(Kind.PSEUDORANGE, filter, true), new Innovation());
        filter.innovate(measurement(Kind.RANGE_RATE, filter, true), new Innovation());
        filter.predict(Fixtures.randomStep(random, 0.3));
        filter.predict(Fixtures.randomStep(random, 2 * DT_S));
        return filter;
    }

    private static Measurement measurement(Kind kind, ErrorStateFilter filter, boolean atAntenna) {
        Measurement measurement = new Measurement().clear(kind);
        measurement.value.fill(0);
        measurement.variance.fill(1);
        measurement.atAntenna = atAntenna;
        measurement.axis.set(-1.5, 0.2, 1);
        measurement.attitude.set(filter.state.attitude);
        return Fixtures.satellite(measurement, filter.site, 4, new Vec3(0.5, -0.3, -0.8));
    }

    /** Up to a constant, with zeros for the components that the kind does not have. */
    private static SimpleMatrix prediction(ErrorStateFilter filter, Measurement measurement, State nominal) {
        if (measurement.kind == Kind.HEADING) {
            Vec3 turnRad = nominal.attitude.rotate(Fixtures.error(Part.ATTITUDE, filter.state, nominal), new Vec3());
            return Dense.of(new Vec3(turnRad.dot(measurement.axis), 0, 0));
        }
        filter.linearise(measurement);
        return Dense.of(filter.residual).elementOp((int row, int column, double r) -> Double.isNaN(r) ? 0 : -r);
    }

    /** Makes one block's error a copy of three new unit states; their covariance with the rest is then Φ's columns. */
    private static SimpleMatrix claimed(ErrorStateFilter filter, int block, Consumer<ErrorStateFilter> advance) {
        int tracer = filter.covariance.grow();
        filter.covariance.addNoise(tracer, tracer, 1);
        filter.covariance.add(block, 1, tracer);
        advance.accept(filter);
        Jacobian columns = new Jacobian(1);
        columns.by(tracer).setDiagonal(1);
        SimpleMatrix result = new SimpleMatrix(0, 3);
        for (Part part : parts(filter)) {
            Jacobian rows = new Jacobian(tracer);
            filter.differentiate(part, filter.identity, rows);
            result = result.concatRows(Dense.of(filter.covariance.project(rows, columns, new Mat3())));
        }
        for (Measurement range : ranges(filter)) {
            filter.linearise(range);
            result = result.concatRows(Dense.of(filter.covariance.project(filter.update.rows(), columns, new Mat3())));
        }
        return result;
    }

    /** Clocks are not public parts, so their transition is seen through a range. */
    private static Measurement[] ranges(ErrorStateFilter filter) {
        return filter instanceof DualQuatFilter
                ? new Measurement[] {measurement(Kind.PSEUDORANGE, filter, true)}
                : new Measurement[0];
    }

    private static SimpleMatrix publicDifferences(
            Supplier<ErrorStateFilter> filter, int block, Consumer<ErrorStateFilter> advance, double spacing) {
        ErrorStateFilter nominal = filter.get();
        advance.accept(nominal);
        return differences(filter, block, spacing, each -> {
            advance.accept(each);
            SimpleMatrix result = Fixtures.error(parts(each), each.state, nominal.state);
            for (Measurement range : ranges(each)) {
                result = result.concatRows(prediction(each, range, nominal.state));
            }
            return result;
        });
    }

    /** The derivative of an output by one block's error. Fourth order allows a spacing that ECEF's rounding cannot spoil. */
    private static SimpleMatrix differences(
            Supplier<ErrorStateFilter> filter,
            int block,
            double spacing,
            Function<ErrorStateFilter, SimpleMatrix> output) {
        SimpleMatrix[] columns = new SimpleMatrix[3];
        for (int axis = 0; axis < 3; axis++) {
            Vec3 direction = new Vec3().set(axis, spacing);
            DoubleFunction<SimpleMatrix> at = multiple -> {
                ErrorStateFilter moved = filter.get();
                moved.update.correction(block).set(direction).scale(multiple);
                moved.correct();
                return output.apply(moved);
            };
            columns[axis] = at.apply(1)
                    .minus(at.apply(-1))
                    .scale(8)
                    .minus(at.apply(2).minus(at.apply(-2)))
                    .divide(12 * spacing);
        }
        return columns[0].concatColumns(columns[1], columns[2]);
    }
}
