package dev.hilrig.benchmark;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioDraft;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.run.ScenarioRunner;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;

/**
 * How much faster than real time a whole scenario runs on one thread, once warm: simulator, MAVLink, bridge, filter, faults and
 * expectations. It counts that thread's CPU time, so other work on the machine disturbs it little.
 */
public final class SimulationBenchmark {
    private static final int WARM_UP_RUNS = 30;
    private static final int RUNS = 15;
    private static final String SCENARIO = """
            name: GPS outage in a turn
            source: { sim: quadrotor, autopilot: %s }
            filter: mekf18
            steps:
              - wait: 10 s
              - takeoff: 20 m
              - circle: { radius: 30 m, speed: 8 m/s, for: 90 s }
            faults:
              - { name: outage, sensor: gps, fault: dropout, at: 60 s, for: 15 s }
              - { link: inbound, fault: loss, rate: 20 %%, at: 90 s, for: 5 s }
            expect:
              - { signal: tilt_error, below: 3 deg, within: 5 s, holds_for: 30 s }
              - { signal: horizontal_error, below: 4 m, after: outage, within: 10 s }
              - { signal: odometry_rate, above: 40 Hz, from: 15 s, to: 55 s }
            """;

    private SimulationBenchmark() {}

    public static void main(String[] args) {
        for (String autopilot : new String[] {"px4", "ardupilot"}) {
            ScenarioSpec spec = ScenarioReader.read(
                            ScenarioDraft.of(YamlNode.read("benchmark", SCENARIO.formatted(autopilot))), Overrides.NONE)
                    .get(0);
            report("simulated scenario, " + autopilot, seed -> {
                RunResult result = ScenarioRunner.run(spec, RunOptions.ofSeed(seed));
                if (!result.problems().isEmpty()) {
                    throw new IllegalStateException(result.problems().toString());
                }
                return result.durationS();
            });
        }
        report("its physics and sensors alone", seed -> {
            Simulation simulation = new Simulation(SimSetup.defaults().withSeed(seed), sample -> {});
            simulation.fly(new Manoeuvre.Takeoff(20), () -> {});
            simulation.fly(new Manoeuvre.Circle(30, 8, 110), () -> {});
            return simulation.timeS();
        });
    }

    /** {@code run} takes a seed, and returns the seconds that it simulated. */
    private static void report(String what, LongToDoubleFunction run) {
        double[] cpuMsPerSecond = new double[WARM_UP_RUNS + RUNS];
        for (int seed = 0; seed < cpuMsPerSecond.length; seed++) {
            long startNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            double simulatedS = run.applyAsDouble(seed);
            cpuMsPerSecond[seed] =
                    (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNs) / 1e6 / simulatedS;
        }
        Arrays.sort(cpuMsPerSecond, WARM_UP_RUNS, cpuMsPerSecond.length);
        new Figure(what, cpuMsPerSecond[WARM_UP_RUNS + RUNS / 2], "real time", 1000, "ms").printFasterBy(3000);
    }
}
