package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.definition.MavlinkEnum;
import dev.hilrig.mavlink.message.CommandAck;
import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultPlace;
import dev.hilrig.scenario.model.FaultRouting;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Sends sensor faults to PX4 by its own means, which are MAV_CMD_INJECT_FAILURE and a parameter of its simulated receiver. */
final class Px4Faults {
    private static final int INJECT_FAILURE = 420;
    private static final Map<FaultTarget, Integer> UNITS =
            Map.of(FaultTarget.MAGNETOMETER, 2, FaultTarget.BAROMETER, 3, FaultTarget.GPS, 4);
    private static final Map<FaultKind, Integer> TYPES = Map.of(FaultKind.DROPOUT, 1, FaultKind.FREEZE, 2);
    private static final String SATELLITES = "SIM_GPS_USED";
    private static final int WORKING = 0;
    private static final int ATTEMPTS = 3;
    private static final double RETRY_S = 0.5;

    private final VehicleSession session;
    private final CommandAck ack = new CommandAck();
    /** One at a time, since an answer does not say which request it is for. */
    private final Deque<Request> requests = new ArrayDeque<>();

    private final List<Injection> active = new ArrayList<>();
    private int reboots;
    private int attempts;
    private double nextAttemptS;

    private record Request(Injection fault, int type) {}

    private final class Injection implements FaultRouting.DelegatedFault {
        final FaultSpec spec;
        final SensorEffect effect;
        String answer = ", which did not answer (PX4's own simulator takes only no_fix of the GPS)";

        Injection(Run run, FaultSpec spec) {
            this.spec = spec;
            effect = new SensorEffect(run, spec, session, Autopilot.PX4);
        }

        @Override
        public void begin() {
            effect.begin();
            active.add(this);
            inject();
        }

        void inject() {
            if (spec.kind() == FaultKind.NO_FIX) {
                answer = " as " + SATELLITES + "=0";
                session.pilot().parameters().set(SATELLITES, 0);
            } else {
                requests.add(new Request(this, Objects.requireNonNull(TYPES.get(spec.kind()))));
            }
        }

        @Override
        public void end() {
            effect.end();
            active.remove(this);
            if (spec.kind() == FaultKind.NO_FIX) {
                session.pilot().parameters().offset(SATELLITES, 0);
            } else {
                requests.add(new Request(this, WORKING));
            }
            // That mends the sensor whole, whatever else should still be wrong with it.
            active.stream()
                    .filter(other -> other.spec.target() == spec.target())
                    .forEach(Injection::inject);
        }

        @Override
        public long touched() {
            return effect.wasSeen(answer) ? 1 : 0;
        }
    }

    Px4Faults(Run run, VehicleSession session) {
        this.session = session;
        for (FaultSpec spec : run.spec().faults()) {
            if (spec.isSentToAutopilot()) {
                run.faults().delegate(spec, new Injection(run, spec));
            }
        }
        session.listen(this::hear);
    }

    static void check(ScenarioSpec spec) {
        for (FaultSpec fault : spec.faults()) {
            if (fault.isSentToAutopilot() && !TYPES.containsKey(fault.kind()) && fault.kind() != FaultKind.NO_FIX) {
                throw fault.location()
                        .error(
                                "PX4 can itself only drop or freeze a sensor, or take the fix away; for other faults use \"physics: rig\", without \"via\" or \"number\"");
            } else if (fault.number() > 0
                    && fault.target().place() == FaultPlace.SENSOR
                    && fault.target() != FaultTarget.MAGNETOMETER) {
                throw fault.location().error("of its sensors, PX4 can fail only the compasses one by one");
            }
        }
    }

    void poll(long hostUs) {
        if (reboots != session.feed().vehicle().reboots()) {
            reboots = session.feed().vehicle().reboots();
            active.forEach(Injection::inject);
        }
        double nowS = session.feed().timeS();
        if (requests.isEmpty() || nowS < nextAttemptS) {
            return;
        } else if (attempts++ == ATTEMPTS) {
            next();
            return;
        }
        nextAttemptS = nowS + RETRY_S;
        FaultSpec fault = requests.element().fault().spec;
        session.pilot()
                .sendUpkeep(
                        INJECT_FAILURE,
                        Objects.requireNonNull(UNITS.get(fault.target())),
                        requests.element().type(),
                        fault.number());
    }

    private void hear(long hostUs, Frame frame) {
        if (frame.messageId() == CommandAck.ID && attempts > 0) {
            ack.decode(frame);
            if (ack.command == INJECT_FAILURE) {
                Request request = requests.element();
                if (request.type() != WORKING) {
                    request.fault().answer = ", which answered " + MavlinkEnum.RESULT.nameOf(ack.result);
                }
                next();
            }
        }
    }

    private void next() {
        requests.remove();
        attempts = 0;
        nextAttemptS = 0;
    }
}
