package dev.hilrig.scenario.run;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;

/** Ways to break a {@link Mutant}. Each edits a copy of an argument, so that only the filter sees the change. */
final class Mutations {
    private Mutations() {}

    /** The edit is given the filter's state too. */
    static Filter onStep(BiConsumer<Step, State> edit) {
        return new Mutant() {
            private final Step seen = new Step();
            private final State now = new State();

            @Override
            public void predict(Step step) {
                state(now);
                edit.accept(copy(step, seen), now);
                super.predict(seen);
            }
        };
    }

    static Filter onSite(Consumer<Site> edit) {
        return new Mutant() {
            @Override
            public void start(Site site, State state) {
                super.start(edited(site), state);
            }

            @Override
            public void relocate(Site site, Vec3 shiftM) {
                super.relocate(edited(site), shiftM);
            }

            private Site edited(Site site) {
                Site seen = new Site().set(site);
                edit.accept(seen);
                return seen;
            }
        };
    }

    static Filter onShift(double factor) {
        return new Mutant() {
            @Override
            public void relocate(Site site, Vec3 shiftM) {
                super.relocate(site, shiftM.copy().scale(factor));
            }
        };
    }

    static Filter onMeasurement(Predicate<Measurement> which, Consumer<Measurement> edit) {
        return new Mutant() {
            private final Measurement seen = new Measurement();

            @Override
            public boolean innovate(Measurement measurement, Innovation result) {
                copy(measurement, seen);
                if (which.test(seen)) {
                    edit.accept(seen);
                }
                return super.innovate(seen, result);
            }

            @Override
            public void fuse(Measurement measurement) {
                super.fuse(seen);
            }
        };
    }

    static Filter declining(Predicate<Measurement> which) {
        return new Mutant() {
            @Override
            public boolean innovate(Measurement measurement, Innovation result) {
                return !which.test(measurement) && super.innovate(measurement, result);
            }
        };
    }

    static Filter onInnovation(BiConsumer<Measurement, Innovation> edit) {
        return new Mutant() {
            @Override
            public boolean innovate(Measurement measurement, Innovation result) {
                boolean taken = super.innovate(measurement, result);
                edit.accept(measurement, result);
                return taken;
            }
        };
    }

    static Filter onState(Consumer<State> edit) {
        return new Mutant() {
            @Override
            public void state(State result) {
                super.state(result);
                edit.accept(result);
            }
        };
    }

    /** The edit is given the block, and the filter's state. */
    static Filter onCovariance(Predicate<Part> which, BiConsumer<Mat3, State> edit) {
        return new Mutant() {
            private final State now = new State();

            @Override
            public void covariance(Part rows, Part columns, Mat3 result) {
                super.covariance(rows, columns, result);
                if (rows == columns && which.test(rows)) {
                    state(now);
                    edit.accept(result, now);
                }
            }
        };
    }

    static Step copy(Step from, Step to) {
        to.dtS = from.dtS;
        to.gyroRadS.set(from.gyroRadS);
        to.accelMS2.set(from.accelMS2);
        to.gyroNoise.set(from.gyroNoise);
        to.accelNoise.set(from.accelNoise);
        to.gyroBiasWalk = from.gyroBiasWalk;
        to.accelBiasWalk = from.accelBiasWalk;
        to.magBiasWalk = from.magBiasWalk;
        return to;
    }

    static void map(Vec3 vector, DoubleUnaryOperator each) {
        vector.set(each.applyAsDouble(vector.x), each.applyAsDouble(vector.y), each.applyAsDouble(vector.z));
    }

    private static void copy(Measurement from, Measurement to) {
        to.clear(from.kind);
        to.value.set(from.value);
        to.variance.set(from.variance);
        to.atAntenna = from.atAntenna;
        to.axis.set(from.axis);
        to.attitude.set(from.attitude);
        to.held.addAll(from.held);
        to.holdsTilt = from.holdsTilt;
        to.iterations = from.iterations;
    }
}
