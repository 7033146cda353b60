package dev.hilrig.benchmark;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;

/**
 * The whole navigator with {@code mekf18} through a simulated flight, for each IMU sample at 250 Hz: integration,
 * prediction, every update, noise learning, and an estimate with covariances after each sample.
 */
@State(Scope.Thread)
public class NavigatorBenchmark {
    /** PX4's C++ filter takes a quarter of one dense EJML prediction for each sample, and the navigator must take less. */
    private static final double TARGET_SHARE = 0.2;

    private final Sample[] samples = flight();
    private final Navigator navigator = new Navigator(Filters.create("mekf18"), Tuning.defaults());
    private final CovarianceBenchmark yardstick = new CovarianceBenchmark();

    public static void main(String[] arguments) throws RunnerException {
        long imuSamples =
                List.of(flight()).stream().filter(ImuSample.class::isInstance).count();
        var ns = Jmh.nanoseconds(NavigatorBenchmark.class);
        double eachNs = ns.get("wholeFlight") / (double) imuSamples;
        new Figure("navigator with mekf18, each IMU sample", eachNs, "dense EJML prediction", ns.get("denseEjml"), "ns")
                .printWithin(TARGET_SHARE);
    }

    /** Code that runs once a fix is compiled only after many flights, which a timed warm-up may not reach. */
    @Setup
    public void warmUp() {
        for (int flight = 0; flight < 300; flight++) {
            wholeFlight();
        }
    }

    @Benchmark
    public Estimate wholeFlight() {
        navigator.restart();
        for (Sample sample : samples) {
            navigator.accept(sample);
        }
        return navigator.estimate();
    }

    @Benchmark
    public Object denseEjml() {
        return yardstick.denseEjml();
    }

    private static Sample[] flight() {
        List<Sample> recorded = new ArrayList<>();
        Simulation simulation = new Simulation(SimSetup.defaults(), sample -> recorded.add(sample.copy()));
        simulation.fly(new Manoeuvre.Wait(5), () -> {});
        simulation.fly(new Manoeuvre.Takeoff(10), () -> {});
        simulation.fly(new Manoeuvre.Circle(25, 8, 45), () -> {});
        return recorded.toArray(Sample[]::new);
    }
}
