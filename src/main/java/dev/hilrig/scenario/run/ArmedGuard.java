package dev.hilrig.scenario.run;

import dev.hilrig.autopilot.drive.ArmingRule;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.Signals;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps estimates that a fault may have spoilt from a real vehicle that may be armed. It reads the heartbeats itself, ahead
 * of the faults, which could hide the one that tells of arming. A fault stays in the filter's state, so no estimate is
 * trusted once one has started.
 */
final class ArmedGuard {

    /** Two missed heartbeats, and "disarmed" is no longer known. */
    private static final long STALE_US = 2_500_000;

    private static final Set<FaultTarget> ON_THE_WAY_OUT = Set.of(FaultTarget.ODOMETRY, FaultTarget.OUTBOUND);
    private static final Set<Signal> OF_THE_OUTPUT =
            Set.of(Signals.ODOMETRY_RATE, Signals.ATTITUDE_RATE, Signals.ODOMETRY_GAP, Signals.ODOMETRY_AGE);
    private static final Set<Signal.Needs> OF_ITS_EFFECTS =
            Set.of(Signal.Needs.REAL_TIME, Signal.Needs.STUB, Signal.Needs.TRUTH, Signal.Needs.TRUTH_AND_AUTOPILOT);

    private final Heartbeat heartbeat = new Heartbeat();
    private boolean simulated;
    private boolean hitl;
    private boolean armed;
    private long heardUs = Long.MIN_VALUE / 2;
    private long armingUs = Long.MIN_VALUE / 2;

    /** Whether the scenario tests the output or its effect on the vehicle, so that withholding the output voids it. */
    static boolean dependsOnOutput(ScenarioSpec spec) {
        return spec.faults().stream().anyMatch(fault -> ON_THE_WAY_OUT.contains(fault.target()))
                || spec.expectations().stream()
                        .anyMatch(each -> OF_THE_OUTPUT.contains(each.signal())
                                || OF_ITS_EFFECTS.contains(each.signal().needs()));
    }

    void simulated() {
        simulated = true;
    }

    /** A frame from the vehicle, before any fault. */
    void hear(long hostUs, Frame frame) {
        if (frame.messageId() == Heartbeat.ID) {
            heartbeat.decode(frame);
            if (heartbeat.autopilot != Heartbeat.NOT_AN_AUTOPILOT) {
                armed = (heartbeat.baseMode & Heartbeat.ARMED) != 0;
                heardUs = hostUs;
                boolean wasHitl = hitl;
                hitl = (heartbeat.baseMode & Heartbeat.HITL) != 0;
                // A board that reboots out of HITL mode drives its motors again.
                simulated &= hitl || !wasHitl;
            }
        }
    }

    /** The step that is under way. When the rig itself arms the vehicle, it does not wait for a heartbeat to say so. */
    void follow(long hostUs, @Nullable StepSpec step) {
        if (step != null && ArmingRule.mayArm(step.manoeuvre())) {
            armingUs = hostUs;
        }
    }

    /** Whether this frame must not go out, given that a fault has started. */
    boolean withholds(long hostUs, Frame frame) {
        boolean isEstimate = frame.messageId() == Odometry.ID || frame.messageId() == Attitude.ID;
        return isEstimate && !simulated && (armed || hostUs - armingUs <= STALE_US || hostUs - heardUs > STALE_US);
    }
}
