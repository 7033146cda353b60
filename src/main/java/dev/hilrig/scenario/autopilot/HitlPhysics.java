package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.RunFeed;
import dev.hilrig.scenario.model.RunLog;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sim.backend.Px4Backend;
import java.util.Optional;

/** Steps the physics for a board in HITL mode on the host's clock. The board does not wait, so a stall of the host cannot be made up. */
final class HitlPhysics {
    private static final int STEPS_PER_TRUTH = 5;

    /** Steps that are later than this are dropped: run in a burst, they would fly the vehicle with its motors frozen. */
    private static final long LATEST_STEP_US = 12_000;

    /** PX4 declares its sensors failed soon after this. */
    private static final long LONGEST_STALL_US = 250_000;

    private final RunLog log;
    private final RunFeed feed;
    private final Vehicle vehicle;
    private final Px4Backend backend;
    private final Reference truth = new Reference();
    private long dueUs;
    private long nowUs;

    HitlPhysics(Run run, SimulatedWorld world, VehicleSession session, FrameSink out) {
        log = run.log();
        feed = session.feed();
        vehicle = feed.vehicle();
        backend = new Px4Backend(world.setup(run), world.airframe(), run.faults()::sensorFaultsBefore, out);
        session.onTick(new AirframeFaults(run, feed::timeS, backend.multirotor())::poll);
        backend.onVision(VisionSensor.fit(run, session, () -> nowUs));
        session.listen((hostUs, frame) -> {
            if (vehicle.known() && vehicle.sent(frame)) {
                backend.accept(hostUs, frame);
            }
        });
    }

    private boolean isInHitlMode() {
        return vehicle.known() && vehicle.autopilot() == Autopilot.PX4 && vehicle.inHitlMode();
    }

    /** Why this vehicle cannot be given a world, once it is known. */
    Optional<String> refusal() {
        return vehicle.known() && !isInHitlMode()
                ? Optional.of(
                        "the vehicle is not PX4 in HITL mode: choose a HITL airframe, set SYS_HITL to 1 and reboot it")
                : Optional.empty();
    }

    /** Call once in every {@link Px4Backend#STEP_US}. */
    void tick(long hostUs) {
        if (!isInHitlMode() || hostUs < dueUs - Px4Backend.STEP_US) {
            return;
        }
        long lateUs = hostUs - dueUs;
        if (lateUs > LONGEST_STALL_US && dueUs > 0 && vehicle.armed() && !feed.isDone()) {
            log.abort("the host stalled for " + lateUs / 1000 + " ms, which left the board flying without its sensors");
        }
        dueUs = (lateUs > LATEST_STEP_US ? hostUs : dueUs) + Px4Backend.STEP_US;
        nowUs = hostUs;
        backend.step(hostUs);
        if (vehicle.clockKnown() && backend.timeUs() % (STEPS_PER_TRUTH * Px4Backend.STEP_US) == 0) {
            // The board stamps each reading as it arrives, so the truth belongs at the board's present.
            feed.truth(hostUs, backend.describe(vehicle.timeUs(hostUs), truth));
        }
    }
}
