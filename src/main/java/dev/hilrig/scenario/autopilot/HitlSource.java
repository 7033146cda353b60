package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkLoop;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sim.backend.Px4Backend;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** A PX4 board in HITL mode, with the rig as its physics in real time. */
public record HitlSource(LinkAddress address, @Nullable SigningKey key, World world, Map<String, Double> parameters)
        implements Source {
    /** The sensors going out take about 21 kB/s, and the motors and telemetry coming back about twice that. */
    public static final int SLOWEST_BAUD = 921_600;

    private static final int STEPS_PER_TRUTH = 5;

    @Override
    public String describe() {
        return "PX4 in HITL mode on " + address;
    }

    @Override
    public boolean isRepeatable() {
        return false;
    }

    @Override
    public void check(ScenarioSpec spec) {
        LinkSource.checkForRealAutopilot(spec);
        Px4Lockstep.check(spec);
    }

    @Override
    public void play(Run run) {
        try (LinkSession session = new LinkSession(run, address, key)) {
            Px4Backend backend = new Px4Backend(world.setup(run), run::sensorFaultsBefore, session.link());
            Vehicle vehicle = run.bridge().vehicle();
            LinkLoop loop = session.loop();
            Reference truth = new Reference();
            run.listen((hostUs, frame) -> {
                if (vehicle.known() && vehicle.sent(frame)) {
                    backend.accept(hostUs, frame);
                }
            });
            session.watch(() -> vehicle.known() && !isReady(vehicle)
                    ? Optional.of("the vehicle on " + address
                            + " is not PX4 in HITL mode: choose a HITL airframe, set SYS_HITL to 1 and reboot it")
                    : Optional.empty());
            Future<?> steps = loop.every(Px4Backend.STEP_US, () -> {
                if (vehicle.known() && isReady(vehicle)) {
                    long hostUs = loop.nowUs();
                    backend.step(hostUs);
                    if (vehicle.clockKnown() && backend.timeUs() % (STEPS_PER_TRUTH * Px4Backend.STEP_US) == 0) {
                        // The board stamps each reading as it arrives, so the truth belongs at the board's present.
                        run.reference(hostUs, backend.describe(vehicle.timeUs(hostUs), truth));
                    }
                }
            });
            session.play(parameters);
            steps.cancel(false);
        }
    }

    private static boolean isReady(Vehicle vehicle) {
        return vehicle.autopilot() == Autopilot.PX4 && vehicle.inHitlMode();
    }
}
