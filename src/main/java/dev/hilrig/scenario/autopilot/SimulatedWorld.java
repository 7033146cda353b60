package dev.hilrig.scenario.autopilot;

import dev.hilrig.scenario.model.Run;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Wind;

/** The place and the wind that are simulated for a real autopilot. */
public record SimulatedWorld(HomeSite site, Wind wind) {
    SimSetup setup(Run run) {
        return SimSetup.defaults()
                .withSite(site)
                .withWind(wind)
                .withSensors(run.spec().sensors())
                .withSeed(run.options().seed());
    }
}
