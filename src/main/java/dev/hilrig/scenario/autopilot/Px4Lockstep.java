package dev.hilrig.scenario.autopilot;

import dev.hilrig.link.Link;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkLoop;
import dev.hilrig.link.LinkSettings;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.backend.Px4Backend;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Steps the physics each time that PX4 has answered, and no faster than asked. A busy host slows both down together. */
final class Px4Lockstep {
    private static final long FIRST_PATIENCE_US = 200_000;

    /** Time lost to a stall is not made up, beyond this: a burst of steps would outrun PX4's telemetry. */
    private static final long CATCH_UP_US = 2000;

    private final LinkLoop loop;
    private final Link link;
    private final Px4Backend backend;
    private final long periodUs;
    private @Nullable Future<?> next;
    private boolean waiting;
    private long dueUs;
    private long patienceUs = FIRST_PATIENCE_US;

    /** Listens for PX4 on that port of loopback until the session closes. */
    Px4Lockstep(LinkSession session, Run run, SimSetup setup, int port, double speed) {
        loop = session.loop();
        periodUs = Math.round(Px4Backend.STEP_US / speed);
        LinkSettings settings = new LinkSettings(new DropCounters(), null, text -> {});
        link = Link.create(loop, LinkAddress.parse("tcpin:127.0.0.1:" + port), settings, this::fromPx4);
        backend = new Px4Backend(setup, run.faults()::sensorFaultsBefore, link);
        session.own(link);
        link.start();
    }

    static void check(ScenarioSpec spec) {
        for (FaultSpec fault : spec.faults()) {
            if (fault.target() == FaultTarget.TRACKER || fault.target() == FaultTarget.RAW_GNSS) {
                throw fault.location()
                        .error(
                                "PX4 takes only an IMU, a magnetometer, a barometer and GPS fixes from the rig's physics");
            }
        }
    }

    private void fromPx4(long hostUs, Frame frame) {
        backend.accept(hostUs, frame);
        if (next == null || (waiting && !backend.awaitsAnswer())) {
            if (next != null) {
                next.cancel(false);
            }
            waiting = false;
            patienceUs = FIRST_PATIENCE_US;
            next = loop.after(dueUs - hostUs, this::step);
        }
    }

    private void step() {
        long hostUs = loop.nowUs();
        dueUs = Math.max(dueUs, hostUs - CATCH_UP_US) + periodUs;
        backend.step(hostUs);
        backend.sendTruth(hostUs);
        waiting = backend.awaitsAnswer();
        if (waiting) {
            // An answer may never come. Waiting twice as long each time keeps a paused PX4's vehicle nearly still.
            next = loop.after(patienceUs, this::step);
            patienceUs *= 2;
        } else {
            next = loop.after(dueUs - hostUs, this::step);
        }
    }
}
