package dev.hilrig.nav;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.filter.Filter;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.stats.ScalarMath;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A simulated vehicle wired to a navigator, with the estimate's errors against the truth since {@link #watch}. */
final class TestFlight {
    final Navigator navigator;
    final Estimate estimate;
    final List<String> notices = new ArrayList<>();

    Errors position = new Errors();
    Errors velocity = new Errors();
    Errors attitude = new Errors();

    private final Simulation simulation;
    private final LocalFrame frame = new LocalFrame();
    private final Vec3 error = new Vec3();
    private final Quat turn = new Quat();
    private Predicate<Sample> fault = sample -> true;
    private long steps;

    TestFlight(SimSetup setup) {
        this(setup, Filters.create(Filters.DEFAULT), Tuning.defaults());
    }

    TestFlight(SimSetup setup, Filter filter, Tuning tuning) {
        this(setup, new Navigator(filter, tuning));
    }

    TestFlight(SimSetup setup, Navigator navigator) {
        this.navigator = navigator;
        estimate = navigator.estimate();
        navigator.setDate(setup.site().date().toEpochMilli() * 1000);
        navigator.onNotice(notices::add);
        simulation = new Simulation(setup, sample -> {
            if (fault.test(sample)) {
                navigator.accept(sample);
            }
        });
    }

    /** Typical sensors with these changes, on a quadrotor that faces a different way for each seed. */
    static SimSetup setup(long seed, String changes) {
        return setup("typical", seed, changes);
    }

    static SimSetup setup(String profile, long seed, String changes) {
        SimSetup setup = SimSetup.defaults().withSeed(seed);
        SensorProfile sensors = SensorProfile.named(profile).with("imu: {rate: 100 Hz}");
        return setup.withSensors(changes.isEmpty() ? sensors : sensors.with(changes))
                .withSite(setup.site().facing(1.3 * (double) seed));
    }

    /** From now on each sample passes through {@code change}, which may alter it, and drops it by returning false. */
    TestFlight fault(Predicate<Sample> change) {
        fault = change;
        return this;
    }

    <T extends Sample> TestFlight change(Class<T> kind, Consumer<T> change) {
        return fault(sample -> {
            if (kind.isInstance(sample)) {
                change.accept(kind.cast(sample));
            }
            return true;
        });
    }

    TestFlight healthy() {
        return fault(sample -> true);
    }

    TestFlight takeOff() {
        return fly(new Manoeuvre.Wait(5), new Manoeuvre.Takeoff(15));
    }

    TestFlight weave(double durationS) {
        return fly(new Manoeuvre.Weave(durationS));
    }

    TestFlight hold(double durationS) {
        return fly(new Manoeuvre.Wait(durationS));
    }

    TestFlight fly(Manoeuvre... manoeuvres) {
        for (Manoeuvre manoeuvre : manoeuvres) {
            simulation.fly(manoeuvre, this::compare);
        }
        return this;
    }

    /** Forgets the errors so far. */
    TestFlight watch() {
        position = new Errors();
        velocity = new Errors();
        attitude = new Errors();
        return this;
    }

    Reference truth() {
        return simulation.reference();
    }

    long count(Aid aid, AidStatus.Outcome outcome) {
        return navigator.status(aid).count(outcome);
    }

    Optional<NavigatorFinding> finding(FindingTopic topic) {
        return navigator.findings().stream()
                .filter(found -> found.topic() == topic)
                .findFirst();
    }

    private void compare() {
        Reference truth = simulation.reference();
        if (!estimate.aligned || estimate.timeUs != truth.timeUs || steps++ % 3 != 0) {
            return;
        }
        turn.setProduct(truth.attitude, turn.set(estimate.attitude).conjugate());
        attitude.add(turn.log(error), estimate.attitudeCovariance);
        velocity.add(error.set(truth.velocityMS).subtract(estimate.velocityMS), estimate.velocityCovariance);
        position.add(frame.moveTo(truth.position).toNed(estimate.position, error), estimate.positionCovariance);
    }

    /** Errors north, east and down, or about those axes. With none yet, each figure is NaN. */
    static final class Errors {
        private final Vec3 sum = new Vec3();
        private final Vec3 squares = new Vec3();
        private double sigmaSquares;
        private int withinThreeSigmas;
        private int count;

        void add(Vec3 error, Mat3 covariance) {
            count++;
            sum.add(error);
            squares.add(new Vec3(error.x * error.x, error.y * error.y, error.z * error.z));
            for (int axis = 0; axis < 3; axis++) {
                double normalised = ScalarMath.square(error.get(axis)) / covariance.get(axis, axis);
                sigmaSquares += normalised;
                withinThreeSigmas += normalised < 9 ? 1 : 0;
            }
        }

        double horizontal() {
            return Math.sqrt((squares.x + squares.y) / count);
        }

        double vertical() {
            return Math.sqrt(squares.z / count);
        }

        double meanVertical() {
            return sum.z / count;
        }

        double shareWithinThreeSigmas() {
            return withinThreeSigmas / (3.0 * count);
        }

        /** The RMS of error over sigma. */
        double sigmas() {
            return Math.sqrt(sigmaSquares / (3.0 * count));
        }
    }
}
