package dev.hilrig.scenario.autopilot;

import dev.hilrig.math.Geodetic;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.physics.Airframe;
import dev.hilrig.sim.physics.Battery;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Wind;

/** The place, the wind and the vehicle that are simulated for a real autopilot. */
public record SimulatedWorld(HomeSite site, Wind wind, Airframe airframe) {
    SimSetup setup(Run run) {
        return SimSetup.defaults()
                .withSite(site)
                .withWind(wind)
                .withSensors(run.spec().sensors())
                .withSeed(run.options().seed());
    }

    /** A fault of the battery needs one. */
    Airframe airframeFor(ScenarioSpec spec) {
        boolean drained = spec.faults().stream().anyMatch(fault -> fault.target() == FaultTarget.BATTERY);
        return drained && airframe.battery() == null ? airframe.withBattery(Battery.Pack.DEFAULT) : airframe;
    }

    public SimulatedWorld at(Geodetic home) {
        return new SimulatedWorld(site.at(home), wind, airframe);
    }
}
