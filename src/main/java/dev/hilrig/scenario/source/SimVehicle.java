package dev.hilrig.scenario.source;

import dev.hilrig.autopilot.Pilot;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultRouting;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.RunFeed;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.fc.VirtualFlightController;

/**
 * A virtual flight controller tied to a run. Sensor faults act before its messages are made, so that they are in the tlog, and
 * it really reboots, forgetting the streams that it was asked for.
 */
final class SimVehicle {
    private static final long TRUTH_PERIOD_US = 20_000;

    private final VirtualFlightController controller;
    private FrameSink out = (hostUs, frame) -> {};
    private long nextTruthUs;
    private long framesMade;
    private int outages;

    SimVehicle(Run run, SimSetup setup) {
        controller = new VirtualFlightController(setup, run.faults()::sensorFaultsBefore, this::send);

        for (FaultSpec fault : run.spec().faults()) {
            if (fault.kind() == FaultKind.REBOOT) {
                run.faults().delegate(fault, new PowerCut());
            } else if (fault.kind() == FaultKind.CLOCK_JUMP) {
                run.faults().delegate(fault, new ClockJump(Math.round(fault.get(FaultParameter.CLOCK_STEP) * 1e6)));
            }
        }
    }

    /** Takes the frames that are sent to it. */
    FrameSink port() {
        return controller;
    }

    void sendTo(FrameSink link) {
        out = link;
    }

    Pilot pilot() {
        return controller.pilot();
    }

    long hostUs() {
        return controller.hostUs();
    }

    /** Moves on by one IMU period, and gives the run the truth when it is due. */
    void step(RunFeed feed) {
        controller.step();
        if (hostUs() >= nextTruthUs) {
            nextTruthUs = hostUs() + TRUTH_PERIOD_US;
            feed.truth(hostUs(), controller.reference());
        }
    }

    private void send(long hostUs, Frame frame) {
        framesMade++;
        if (outages == 0) {
            out.accept(hostUs, frame);
        }
    }

    /** Counts every frame from its start on as touched, since each is either dropped or stamped differently. */
    private abstract class ClockChange implements FaultRouting.DelegatedFault {
        private long framesBefore = -1;

        @Override
        public void begin() {
            framesBefore = framesMade;
        }

        @Override
        public long touched() {
            return framesBefore < 0 ? 0 : framesMade - framesBefore;
        }
    }

    private final class PowerCut extends ClockChange {
        @Override
        public void begin() {
            super.begin();
            outages++;
        }

        @Override
        public void end() {
            outages--;
            controller.reboot();
        }
    }

    private final class ClockJump extends ClockChange {
        private final long byUs;

        ClockJump(long byUs) {
            this.byUs = byUs;
        }

        @Override
        public void end() {
            controller.jumpClock(byUs);
        }
    }
}
