package dev.hilrig.filter.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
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
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the interface promises, whatever coordinates a filter keeps inside. */
class FilterContractTest {
    private static final double NAN = Double.NaN;

    private final Random random = new Random(5);
    private final Site site = Fixtures.randomSite(random);
    private final Measurement measurement = new Measurement();
    private final Innovation innovation = new Innovation();

    /** With every part correlated with the others. */
    private ErrorStateFilter underWay(String name) {
        State state = Fixtures.randomState(random);
        ErrorStateFilter filter = Fixtures.started(name, site, state);
        Fixtures.parts(filter).forEach(part -> filter.reset(part, state, new Vec3(0.01, 0.02, 0.03)));
        filter.predict(Fixtures.randomStep(random, 1));
        filter.predict(Fixtures.randomStep(random, 0.005));
        return filter;
    }

    @ParameterizedTest
    @MethodSource(Fixtures.ALL)
    void aResetChangesOneAxisOfOnePartAndNothingElse(String name) {
        ErrorStateFilter filter = underWay(name);
        List<Part> parts = Fixtures.parts(filter);
        filter.reset(Part.ANTENNA_OFFSET, new State(), new Vec3());
        filter.state.antennaOffsetM.fill(0);
        for (Part part : parts) {
            State wanted = new State().set(filter.state);
            Vec3 down = new Vec3(0, 0, 1);
            if (part == Part.ATTITUDE) {
                wanted.attitude.turn(
                        wanted.attitude.rotateBack(down, down).copy().scale(1.5));
            } else {
                ErrorStateFilter.vector(part, wanted).z += 3;
            }
            SimpleMatrix axis = new SimpleMatrix(3 * parts.size(), 1);
            axis.insertIntoThis(3 * parts.indexOf(part), 0, Dense.of(down));
            SimpleMatrix outer = axis.mult(axis.transpose());
            SimpleMatrix others = SimpleMatrix.identity(axis.getNumRows()).minus(outer);
            SimpleMatrix expected =
                    others.mult(Fixtures.covariance(filter, parts)).mult(others).plus(7 + 2, outer);

            filter.reset(part, wanted, new Vec3(NAN, NAN, 7));
            filter.inflate(part, new Vec3(0, 0, 2));

            assertThat(Fixtures.error(parts, wanted, filter.state).normF())
                    .as("%s", part)
                    .isLessThan(1e-8);
            assertThat(Dense.distance(Fixtures.covariance(filter, parts), expected))
                    .as("%s", part)
                    .isLessThan(1e-7);
        }
    }

    @ParameterizedTest
    @MethodSource(Fixtures.NAVIGATION)
    void aNewHeadingLeavesTheAntennaWhereTheFixesPutIt(String name) {
        ErrorStateFilter filter = underWay(name);
        filter.reset(Part.ATTITUDE, filter.state, new Vec3());
        measurement.clear(Kind.POSITION).value.fill(0);
        measurement.variance.fill(1e-4);
        measurement.atAntenna = true;
        Fixtures.fuse(filter, measurement, innovation);
        State turned = new State().set(filter.state);
        turned.attitude.turn(turned.attitude.rotateBack(new Vec3(0, 0, 1), new Vec3()));

        filter.reset(Part.ATTITUDE, turned, new Vec3());

        filter.innovate(measurement, innovation);
        assertThat(innovation.residual.norm()).isLessThan(0.1);
        assertThat(innovation.variance.distance(new Vec3().fill(2e-4))).isLessThan(1e-6);
    }

    @ParameterizedTest
    @MethodSource(Fixtures.NAVIGATION)
    void movingTheOriginShiftsThePositionAndNothingElse(String name) {
        ErrorStateFilter filter = underWay(name);
        List<Part> parts = Fixtures.parts(filter);
        SimpleMatrix before = Fixtures.covariance(filter, parts);
        State expected = new State().set(filter.state);
        Vec3 shiftM = new Vec3(150, -80, 5);
        expected.positionM.subtract(shiftM);

        filter.relocate(Fixtures.site(Geodetic.ofDegrees(-33, 179.9999, 20)), shiftM);
        filter.predict(Fixtures.randomStep(random, 1e-12));

        parts = parts.stream().filter(part -> part != Part.BODY_RATE).toList();
        int size = 3 * parts.size();
        assertThat(Fixtures.error(parts, expected, filter.state).normF()).isLessThan(1e-8);
        assertThat(Dense.distance(Fixtures.covariance(filter, parts), before.extractMatrix(0, size, 0, size)))
                .isLessThan(1e-7);
    }

    @ParameterizedTest
    @MethodSource(Fixtures.ALL)
    void aMeasurementLeavesHeldPartsAndTheTiltAlone(String name) {
        ErrorStateFilter filter = underWay(name);
        State before = new State().set(filter.state);
        before.attitude
                .rotateBack(site.magneticFieldGauss, measurement.clear(Kind.MAGNETIC_FIELD).value)
                .add(new Vec3(0.01, -0.01, 0.02));
        measurement.variance.fill(1e-4);
        measurement.holdsTilt = true;
        measurement.held.add(Part.GYRO_BIAS);

        Fixtures.fuse(filter, measurement, innovation);

        Vec3 turnRad = before.attitude.rotate(Fixtures.error(Part.ATTITUDE, filter.state, before), new Vec3());
        assertThat(Math.abs(turnRad.z)).isGreaterThan(1e-3);
        assertThat(Math.hypot(turnRad.x, turnRad.y)).isLessThan(0.01 * Math.abs(turnRad.z));
        assertThat(filter.state.gyroBiasRadS.distance(before.gyroBiasRadS)).isZero();
    }

    @ParameterizedTest
    @MethodSource(Fixtures.NAVIGATION)
    void aNuisanceTakesItsShareOfAResidualAndThenDecays(String name) {
        ErrorStateFilter filter = Fixtures.started(name, site, new State());
        filter.reset(Part.POSITION, new State(), new Vec3().fill(1));
        Nuisances nuisances = filter.nuisances();
        int held = nuisances.add(2);
        int bias = nuisances.add(4);
        nuisances.hold(held, true);
        nuisances.setProcess(bias, 2, 2 * 9 / 2.0);
        nuisances.couple(2, held, 1);
        nuisances.couple(2, bias, 1);
        measurement.clear(Kind.POSITION).value.z = 10;
        measurement.variance.z = 3;

        Fixtures.fuse(filter, measurement, innovation);

        assertThat(innovation.variance.z).isCloseTo(1 + 2 + 4 + 3, within(1e-9));
        assertThat(innovation.residual.x).isNaN();
        assertThat(filter.state.positionM.z).isCloseTo(1, within(1e-8));
        assertThat(nuisances.value(held)).isZero();
        assertThat(nuisances.variance(held)).isCloseTo(2, within(1e-9));
        assertThat(nuisances.value(bias)).isCloseTo(4, within(1e-8));

        for (int n = 0; n < 200; n++) {
            filter.predict(Fixtures.atRest(site, 0.01));
        }
        assertThat(nuisances.value(bias)).isCloseTo(4 / Math.E, withinPercentage(0.01));
        assertThat(nuisances.variance(bias)).isCloseTo(9 + (2.4 - 9) / (Math.E * Math.E), withinPercentage(0.01));
    }

    @ParameterizedTest
    @MethodSource(Fixtures.ALL)
    void startingAgainForgetsEverything(String name) {
        ErrorStateFilter used = underWay(name);
        used.nuisances().setProcess(used.nuisances().add(1), 1, 1);
        used.predict(Fixtures.randomStep(random, 0.23));
        State state = Fixtures.randomState(random);
        Step step = Fixtures.randomStep(random, 0.7);
        used.start(site, state);
        ErrorStateFilter fresh = Fixtures.started(name, site, state);

        for (ErrorStateFilter filter : List.of(used, fresh)) {
            Fixtures.parts(filter).forEach(part -> filter.reset(part, state, new Vec3().fill(1)));
            filter.nuisances().add(1);
            filter.predict(step);
        }

        assertThat(Fixtures.error(Fixtures.parts(used), used.state, fresh.state).normF())
                .isLessThan(1e-15);
        assertThat(Dense.distance(Dense.of(used.covariance), Dense.of(fresh.covariance)))
                .isZero();
    }

    @ParameterizedTest
    @MethodSource(Fixtures.ALL)
    void nothingIsAllocated(String name) {
        ErrorStateFilter filter = underWay(name);
        filter.nuisances().couple(0, filter.nuisances().add(1), 1);
        Step step = Fixtures.randomStep(random, 0.06);
        Fixtures.satellite(measurement, site, 1, new Vec3(0, 0, -1));
        Kind[] kinds = Kind.values();
        Vec3 variance = new Vec3().fill(1);
        Vec3 noShift = new Vec3();
        State state = new State();
        Mat3 block = new Mat3();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long fewestBytes = Long.MAX_VALUE;
        // The first rounds load classes.
        for (int round = 0; round < 5; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (Kind kind : kinds) {
                filter.predict(step);
                measurement.clear(kind).value.fill(0.1);
                measurement.variance.fill(1);
                measurement.iterations = 2;
                measurement.held.add(Part.ACCEL_BIAS);
                Fixtures.fuse(filter, measurement, innovation);
                filter.state(state);
                filter.covariance(Part.ATTITUDE, Part.GYRO_BIAS, block);
                filter.reset(Part.ATTITUDE, state, variance);
                filter.relocate(site, noShift);
            }
            fewestBytes = Math.min(fewestBytes, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(fewestBytes).isZero();
    }
}
