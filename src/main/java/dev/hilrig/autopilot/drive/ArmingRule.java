package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Order;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.mavlink.definition.MavlinkEnum;
import dev.hilrig.mavlink.message.Heartbeat;
import java.util.Set;

/** The rule on which vehicles the rig may arm or move. */
public final class ArmingRule {
    private static final double EVIDENCE_TIMEOUT_S = 10;

    /** Anything that is not listed counts as able to move a vehicle, so that a new command cannot slip past. */
    private static final Set<String> HARMLESS_COMMANDS = Set.of(
            "RUN_PREARM_CHECKS",
            "GET_HOME_POSITION",
            "GET_MESSAGE_INTERVAL",
            "SET_MESSAGE_INTERVAL",
            "REQUEST_MESSAGE",
            "REQUEST_PROTOCOL_VERSION",
            "REQUEST_AUTOPILOT_CAPABILITIES",
            "DO_SEND_BANNER");

    private static final Set<String> HARMLESS_MESSAGES = Set.of(
            "PING",
            "TIMESYNC",
            "PARAM_REQUEST_READ",
            "PARAM_REQUEST_LIST",
            "MISSION_REQUEST_LIST",
            "REQUEST_DATA_STREAM",
            "AUTOPILOT_VERSION_REQUEST",
            "STATUSTEXT",
            "NAMED_VALUE_FLOAT",
            "NAMED_VALUE_INT",
            "DEBUG",
            "DEBUG_VECT",
            "PLAY_TUNE",
            "PLAY_TUNE_V2");

    private final Telemetry vehicle;
    private final boolean allowArming;

    ArmingRule(Telemetry vehicle, boolean allowArming) {
        this.vehicle = vehicle;
        this.allowArming = allowArming;
    }

    /** Whether the vehicle could be armed after it, although no heartbeat has said so yet. */
    public static boolean mayArm(Manoeuvre manoeuvre) {
        if (manoeuvre instanceof Order.Interruptible wrapped) {
            return mayArm(wrapped.movement());
        } else if (manoeuvre instanceof Order.Command command) {
            return !isHarmless(command.message());
        } else if (manoeuvre instanceof Order.Send send) {
            return !isHarmless(send.message());
        }
        return manoeuvre instanceof Manoeuvre.Arm
                || manoeuvre instanceof Manoeuvre.Takeoff
                || manoeuvre instanceof Order.OwnTakeoff
                || manoeuvre instanceof Order.StartMission
                || manoeuvre instanceof Order.Sticks
                || manoeuvre instanceof Order.Switches;
    }

    static boolean isHarmless(AnyMessage message) {
        String name = MessageCatalog.name(message.id());
        return (name.equals("COMMAND_LONG") || name.equals("COMMAND_INT"))
                ? HARMLESS_COMMANDS.contains(MavlinkEnum.COMMAND.nameOf(message.getInt("command")))
                : HARMLESS_MESSAGES.contains(name);
    }

    boolean mayFly() {
        return allowArming || vehicle.isHarmless();
    }

    /** Asked again before each frame, since a board may reboot out of HITL mode in the middle of a step. */
    void require() {
        if (!mayFly()) {
            throw new ManoeuvreFailure(
                    "the rig will not arm or move a vehicle that may be real: this one neither reports a"
                            + " simulator's truth nor is in HITL mode; if it is safe for the motors to turn, pass --allow-arming");
        }
    }

    /** Comes before every change of mode, arming and movement. */
    ManoeuvreStage permission() {
        return elapsedS -> {
            if (elapsedS > EVIDENCE_TIMEOUT_S) {
                require();
            }
            return mayFly();
        };
    }

    /** For what moves only a vehicle that is armed already. */
    ManoeuvreStage permissionIfArmed() {
        ManoeuvreStage permission = permission();
        return elapsedS -> (vehicle.isFresh(Heartbeat.ID) && !vehicle.armed()) || permission.poll(elapsedS);
    }
}
