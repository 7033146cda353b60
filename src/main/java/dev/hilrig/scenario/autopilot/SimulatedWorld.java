package dev.hilrig.scenario.autopilot;

import dev.hilrig.scenario.model.Run;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Wind;

/** Where a real autopilot is made to believe that it is. */
public record SimulatedWorld(HomeSite site, Wind wind) {
    SimSetup setup(Run run) {
        return SimSetup.defaults()
                .withSite(site)
                .withWind(wind)
                .withSensors(run.spec().sensors())
                .withSeed(run.options().seed());
    }
}
