package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.drive.Sitl;
import dev.hilrig.autopilot.drive.SitlCommand;
import dev.hilrig.autopilot.drive.SitlProcess;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.sim.backend.ArduPilotBackend;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The user's build of an autopilot's SITL, started afresh for each run and stopped after it.
 *
 * @param program null to take it from the environment
 * @param rigPhysics whether the rig is its world; otherwise it uses its own simulator
 */
public record SitlSource(
        Sitl sitl,
        @Nullable Path program,
        boolean rigPhysics,
        SimulatedWorld world,
        double speed,
        Map<String, Double> parameters,
        List<String> arguments,
        Map<String, String> environment)
        implements Source {

    @Override
    public String describe() {
        return sitl.label() + " SITL" + (rigPhysics ? " on the rig's physics" : "");
    }

    @Override
    public boolean isRepeatable() {
        return false;
    }

    @Override
    public boolean feedsAutopilot() {
        return rigPhysics;
    }

    @Override
    public boolean hasLevelGround() {
        return true;
    }

    @Override
    public void check(ScenarioSpec spec) {
        LinkSource.checkForRealAutopilot(spec);
        if (rigPhysics && sitl == Sitl.PX4) {
            Px4Lockstep.check(spec);
        } else if (rigPhysics) {
            ArduPilotFaults.check(spec, world.site());
        }
    }

    @Override
    public void play(Run run) throws IOException {
        SitlCommand command = new SitlCommand(
                sitl.find(program),
                world.site().place(),
                world.site().headingRad(),
                speed,
                parameters,
                arguments,
                environment);
        int instance = SitlCommand.freeInstance(sitl);
        String link = sitl == Sitl.PX4
                ? "udpin:127.0.0.1:" + (SitlCommand.PX4_TELEMETRY_PORT + instance)
                : "tcpin:127.0.0.1:0";
        try (LinkSession session = new LinkSession(run, LinkAddress.parse(link), null);
                SitlFolder folder = new SitlFolder(run.options().tlog())) {
            session.disposable();
            int port = session.link().localPort();
            if (sitl == Sitl.PX4) {
                if (rigPhysics) {
                    new Px4Lockstep(session, run, world.setup(run), SitlCommand.PX4_PHYSICS_PORT + instance, speed);
                }
                play(session, command.px4(folder.path(), instance, rigPhysics), folder);
            } else if (rigPhysics) {
                session.watch(new ArduPilotFaults(
                        run, session.feed()::timeS, session.pilot().parameters(), world.site())::poll);
                ArduPilotBackend backend = new ArduPilotBackend(world.setup(run), run.faults()::sensorFaultsBefore);
                try (JsonPhysics physics = new JsonPhysics(session.loop(), backend)) {
                    play(session, command.arduCopter(folder.path(), instance, port, physics.port()), folder);
                }
            } else {
                play(session, command.arduCopter(folder.path(), instance, port, 0), folder);
            }
        }
    }

    private void play(LinkSession session, ProcessBuilder command, SitlFolder folder) throws IOException {
        try (SitlProcess process = new SitlProcess(command, folder.output())) {
            session.watch(() -> process.ending().map(ending -> sitl.label() + " SITL " + ending));
            // It booted with these, but ignores unknown names in silence. Setting them again finds those.
            session.play(parameters);
        }
    }
}
