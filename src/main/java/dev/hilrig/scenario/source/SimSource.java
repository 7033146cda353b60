package dev.hilrig.scenario.source;

import dev.hilrig.config.Words;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.RunFeed;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.model.VehicleConnection;
import dev.hilrig.signal.Signal;
import dev.hilrig.sim.SimSetup;

/**
 * The rig's own simulator behind its virtual flight controller: on a virtual clock, or in real time over a loopback socket.
 *
 * @param setup all but the sensors and the seed, which are the run's
 */
public record SimSource(SimSetup setup, boolean realTime) implements Source {
    @Override
    public String describe() {
        return "simulated " + Words.normalize(setup.vehicle().name()).replace('_', ' ')
                + (realTime ? " in real time" : "");
    }

    @Override
    public boolean isRepeatable() {
        return !realTime;
    }

    @Override
    public boolean hasLevelGround() {
        return true;
    }

    @Override
    public boolean hasFirmware() {
        return false;
    }

    @Override
    public void check(ScenarioSpec spec) {
        spec.refuseFaults(FaultSpec::needsRealAutopilot, "a real autopilot, such as a SITL");
        for (StepSpec step : spec.steps()) {
            if (!step.prompt().isEmpty()) {
                throw step.location()
                        .error("nobody can handle a simulated vehicle; use \"rotate\" on a rate_table, or a link");
            }
            setup.vehicle().refusal(step.manoeuvre()).ifPresent(reason -> {
                throw step.location().error(reason);
            });
        }
        for (Expectation expectation : spec.expectations()) {
            if (expectation.signal().needs() == Signal.Needs.TRUTH_AND_AUTOPILOT) {
                throw expectation
                        .location()
                        .error("the virtual flight controller reports the truth as its estimate, so "
                                + expectation.signal().key()
                                + " could never fail; it needs a real autopilot or its log");
            }
        }
    }

    @Override
    public void play(Run run) {
        SimSetup seeded =
                setup.withSensors(run.spec().sensors()).withSeed(run.options().seed());
        if (realTime) {
            RealTimeSim.play(run, seeded);
            return;
        }
        SimVehicle vehicle = new SimVehicle(run, seeded);
        RunFeed feed = run.connect(VehicleConnection.harmless(vehicle.port(), vehicle.pilot(), new DropCounters()));
        vehicle.sendTo(feed.input());
        feed.start();
        feed.tick(vehicle.hostUs());
        while (!feed.isDone()) {
            vehicle.step(feed);
            feed.tick(vehicle.hostUs());
        }
    }
}
