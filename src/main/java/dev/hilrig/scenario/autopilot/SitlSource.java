package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.FlightMode;
import dev.hilrig.autopilot.Order;
import dev.hilrig.autopilot.Px4Events;
import dev.hilrig.autopilot.drive.Sitl;
import dev.hilrig.autopilot.drive.SitlCommand;
import dev.hilrig.autopilot.drive.SitlInstance;
import dev.hilrig.autopilot.drive.SitlProcess;
import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.bridge.live.LiveSettings;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.Location;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.signal.VehicleSignals;
import dev.hilrig.sim.physics.Airframe;
import dev.hilrig.sim.physics.Battery;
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
 * @param px4Airframe empty for a quadrotor
 */
public record SitlSource(
        Sitl sitl,
        @Nullable Path program,
        boolean rigPhysics,

        SimulatedWorld world,
        double speed,
        String px4Airframe,
        ParameterSet parameters,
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
    public boolean followsHostClock(ScenarioSpec spec) {
        return !rigPhysics || spec.needsRealTime();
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
        for (StepSpec step : spec.steps()) {
            if (step.manoeuvre() instanceof Order.SetMode set) {
                requireMode(set.mode(), step.location());
            }
        }

        AirframeFaults.check(spec, rigPhysics ? world.airframe() : null);
        SensorEffect.check(spec);
        if (rigPhysics || sitl == Sitl.ARDUCOPTER) {
            AirframeParameters.checkFiles(spec, sitl, parameters, world.airframe());
        }
        for (Expectation expectation : spec.expectations()) {
            if (expectation.signal() == VehicleSignals.MODE) {
                FlightMode mode = FlightMode.named(
                        expectation.signal().format(expectation.bounds().low()));
                requireMode(mode, expectation.location());
            }
        }
        if (sitl == Sitl.ARDUCOPTER) {
            ArduPilotFaults.check(spec, world.site(), rigPhysics);
        } else {
            Px4Faults.check(spec);
            if (rigPhysics) {
                Px4Lockstep.check(spec);
            }
        }
    }

    @Override
    public void play(Run run) throws IOException {
        Airframe airframe = world.airframeFor(run.spec());
        ParameterSet frame = AirframeParameters.of(sitl, airframe).then(VisionSensor.parameters(run.spec()));
        ParameterSet asked = parameters.withFilesYieldingTo(frame);
        PilotNeeds needs = PilotNeeds.of(run.spec(), sitl.autopilot());
        // It boots with these, but ignores unknown names in silence. Setting them again finds those.
        ParameterSet setUp = (rigPhysics ? ParameterSet.NONE : sitl.timeOuts(speed)).then(asked);
        SitlCommand command = new SitlCommand(
                sitl.find(program),
                world.site().place(),
                world.site().headingRad(),
                world.site().date(),
                speed,
                px4Airframe,
                sitl.forControls(needs.sticks(), needs.switches())
                        .then(frame)
                        .then(asked)
                        .inEverySpelling(sitl.autopilot()),
                arguments,
                environment);
        try (SitlInstance instance = SitlInstance.take(sitl);
                SitlFolder folder = new SitlFolder(run.options().tlog())) {
            int number = instance.number();
            if (!rigPhysics) {
                String address = sitl == Sitl.PX4
                        ? "udpin:127.0.0.1:" + (SitlInstance.PX4_TELEMETRY_PORT + number)
                        : "tcpin:127.0.0.1:0";
                try (LinkSession link = new LinkSession(run, LinkAddress.parse(address), null);
                        SitlProcess process = start(
                                run,
                                link.session(),
                                folder,
                                sitl == Sitl.PX4
                                        ? command.px4(folder.path(), number, false)
                                        : command.arduCopter(folder.path(), number, link.localPort(), 0))) {
                    link.play(setUp);
                }
            } else if (sitl == Sitl.PX4) {
                try (Px4Lockstep lockstep = new Px4Lockstep(run, world.setup(run), airframe, speed, number)) {
                    playInLockstep(run, lockstep, folder, command.px4(folder.path(), number, true), setUp);
                }
            } else {
                try (ArduPilotLockstep lockstep = new ArduPilotLockstep(run, world.setup(run), airframe, speed)) {
                    playInLockstep(
                            run,
                            lockstep,
                            folder,
                            command.arduCopter(folder.path(), number, lockstep.telemetryPort(), lockstep.physicsPort()),
                            setUp);
                }
            }
        }
    }

    private void requireMode(FlightMode mode, Location where) {
        if (!mode.isOn(sitl.autopilot())) {
            throw where.error(sitl.label() + " has no mode " + mode.word());
        }
    }

    private void playInLockstep(
            Run run, Lockstep lockstep, SitlFolder folder, ProcessBuilder command, ParameterSet setUp)
            throws IOException {
        VehicleSession.warmUp(run, LiveSettings.on(LinkAddress.parse("tcpin:127.0.0.1:0")));
        VehicleSession session = new VehicleSession(run, lockstep, lockstep.drops);
        session.onTick(new AirframeFaults(run, session.feed()::timeS, lockstep.multirotor())::poll);
        lockstep.onVision(VisionSensor.fit(run, session, lockstep::nowUs));
        Battery battery = lockstep.multirotor().battery();
        if (battery != null) {
            session.onTick(new BatteryReporter(battery, session, lockstep)::poll);
        }
        try (SitlProcess process = start(run, session, folder, command)) {
            lockstep.play(session, setUp);
        }
    }

    private SitlProcess start(Run run, VehicleSession session, SitlFolder folder, ProcessBuilder command)
            throws IOException {
        session.disposable();
        if (sitl == Sitl.PX4) {
            session.onTick(new Px4Faults(run, session)::poll);
            Px4Events events =
                    new Px4Events(sitl.find(program).toRealPath().resolveSibling("../events/all_events.json"));
            session.listen((hostUs, frame) -> events.textOf(frame).ifPresent(session.feed()::eventText));
        } else {
            session.watch(new ArduPilotFaults(run, session, world.site(), rigPhysics)::poll);
        }
        SitlProcess process = new SitlProcess(command, folder.output());
        session.watch(() -> process.ending().map(ending -> sitl.label() + " SITL " + ending));
        session.watch(folder::overflow);
        if (sitl == Sitl.PX4) {
            // PX4's SITL refuses the command to reboot.
            session.pilot().rebootWith(() -> process.restart(SitlCommand::isBootParameter));
        }
        return process;
    }
}
