package dev.hilrig.filter.builtin;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A filter inside the navigator, on a simulated vehicle. Errors are true minus estimated, in north, east, down. */
final class NavigatedFlight {
    private static final int STEPS_BETWEEN_LOOKS = 10;

    final ErrorStateFilter filter;
    final Navigator navigator;
    final Simulation simulation;

    /** May change a sample; one that it refuses is lost. */
    Predicate<Sample> passes = sample -> true;

    private long steps;

    NavigatedFlight(String name, SimSetup setup, Tuning tuning) {
        filter = (ErrorStateFilter) Filters.create(name);
        navigator = new Navigator(filter, tuning);
        navigator.setDate(setup.site().date().toEpochMilli() * 1000);
        simulation = new Simulation(setup, sample -> {
            if (passes.test(sample)) {
                navigator.accept(sample);
            }
        });
    }

    /** A quadrotor with this profile's sensors, and an IMU at 100 Hz. */
    static SimSetup setup(String profile, String changes, int seed) {
        SensorProfile sensors = SensorProfile.named(profile).with("imu: {rate: 100 Hz}");
        return SimSetup.defaults()
                .withSensors(changes.isEmpty() ? sensors : sensors.with(changes))
                .withSeed(seed);
    }

    static double medianOverSeeds(int seeds, IntToDoubleFunction run) {
        double[] results = IntStream.rangeClosed(1, seeds).mapToDouble(run).toArray();
        Arrays.sort(results);
        return results[seeds / 2];
    }

    NavigatedFlight takeOff(double heightM) {
        return fly(new Manoeuvre.Wait(8)).fly(new Manoeuvre.Takeoff(heightM));
    }

    NavigatedFlight fly(Manoeuvre manoeuvre) {
        return fly(manoeuvre, () -> {});
    }

    NavigatedFlight fly(Manoeuvre manoeuvre, Runnable look) {
        simulation.fly(manoeuvre, () -> {
            if (++steps % STEPS_BETWEEN_LOOKS == 0) {
                look.run();
            }
        });
        return this;
    }

    Estimate estimate() {
        return navigator.estimate();
    }

    Vec3 attitudeErrorRad() {
        Quat estimated = estimate().attitude;
        Vec3 inBody =
                new Quat().setDifference(estimated, simulation.truth().attitude).log(new Vec3());
        return estimated.rotate(inBody, inBody);
    }

    Vec3 velocityErrorMS() {
        return simulation.truth().velocityMS.copy().subtract(estimate().velocityMS);
    }

    Vec3 positionErrorM() {
        return new LocalFrame(estimate().position).toNed(simulation.truth().position, new Vec3());
    }
}
