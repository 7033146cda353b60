package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkLoop;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.sim.backend.Px4Backend;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** A PX4 board in HITL mode, with the rig as its physics in real time. */
public record HitlSource(LinkAddress address, @Nullable SigningKey key, SimulatedWorld world, ParameterSet parameters)
        implements Source {
    /** The sensors going out take about 21 kB/s, and the motors and telemetry coming back about twice that. */
    public static final int SLOWEST_BAUD = 921_600;

    @Override
    public String describe() {
        return "PX4 in HITL mode on " + address;
    }

    @Override
    public boolean isRepeatable() {
        return false;
    }

    @Override
    public boolean feedsAutopilot() {
        return true;
    }

    @Override
    public boolean hasLevelGround() {
        return true;
    }

    @Override
    public void check(ScenarioSpec spec) {
        LinkSource.checkForRealAutopilot(spec);
        Px4Lockstep.check(spec);
        spec.refuseFaults(fault -> fault.isSentToAutopilot() || fault.target() == FaultTarget.BATTERY, "a SITL");
        AirframeFaults.check(spec, world.airframe());
    }

    @Override
    public void play(Run run) {
        try (LinkSession link = new LinkSession(run, address, key)) {
            VehicleSession session = link.session();
            HitlPhysics physics = new HitlPhysics(run, world, session, link);
            session.watch(physics::refusal);
            session.pilot().actAsGroundStation();
            LinkLoop loop = link.loop();
            Future<?> steps = loop.every(Px4Backend.STEP_US, () -> physics.tick(loop.nowUs()));
            link.play(parameters);
            steps.cancel(false);
        }
    }
}
