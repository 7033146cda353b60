package dev.hilrig.sim.fc;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.CommandAck;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.EstimatorStatusIds;
import dev.hilrig.mavlink.message.GlobalPositionInt;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.LocalPositionNed;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.mavlink.message.SystemTime;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import io.dronefleet.mavlink.common.RequestDataStream;
import java.util.List;
import java.util.Map;

/** Carries out COMMAND_LONG, and acknowledges it. */
final class Commands {
    private static final int NAV_LAND = 21;
    private static final int NAV_TAKEOFF = 22;
    private static final int DO_SET_MODE = 176;
    private static final int REBOOT = 246;
    private static final int ARM_DISARM = 400;
    private static final int RUN_PREARM_CHECKS = 401;
    private static final int GET_HOME_POSITION = 410;
    private static final int SET_MESSAGE_INTERVAL = 511;
    private static final int REQUEST_MESSAGE = 512;
    private static final int REQUEST_CAPABILITIES = 520;

    private static final int ACCEPTED = 0;
    private static final int TEMPORARILY_REJECTED = 1;
    private static final int DENIED = 2;
    private static final int UNSUPPORTED = 3;
    private static final int FAILED = 4;

    private static final int FORCE = 21_196;
    private static final double PX4_TAKEOFF_M = 2.5;

    /** ArduPilot's stream groups, by MAV_DATA_STREAM; group 0 is all of them. */
    private static final Map<Integer, List<Integer>> GROUPS = Map.of(
            1, List.of(RawImu.ID, ScaledPressure.ID),
            2, List.of(StatusMessages.SYS_STATUS, GpsRawInt.ID),
            6, List.of(GlobalPositionInt.ID, LocalPositionNed.ID),
            10, List.of(Attitude.ID),
            12, List.of(SystemTime.ID, EstimatorStatusIds.EKF_STATUS_REPORT));

    private final Downlink link;
    private final StreamSchedule streams;
    private final Commander commander;
    private final Runnable reboot;
    private final boolean px4;
    private final double groundAltM;
    private final CommandLong command = new CommandLong();
    private final CommandAck ack = new CommandAck();

    Commands(Downlink link, SimSetup setup, StreamSchedule streams, Commander commander, Runnable reboot) {
        this.link = link;
        this.streams = streams;
        this.commander = commander;
        this.reboot = reboot;
        px4 = setup.flavour() == AutopilotFlavour.PX4;
        groundAltM = setup.site().altM();
    }

    void take(Frame frame) {
        command.decode(frame);
        if (!Downlink.isForUs(command.targetSystem, command.targetComponent)) {
            return;
        }
        ack.command = command.command;
        ack.result = carryOut(command.params);
        ack.targetSystem = frame.systemId();
        ack.targetComponent = frame.componentId();
        link.send(ack);
        if (ack.command == REBOOT && ack.result == ACCEPTED) {
            reboot.run();
        }
    }

    /** On ArduPilot this overwrites the intervals that were set one by one. PX4 ignores it. */
    @SuppressWarnings("deprecation") // Ground stations still send it.
    void takeStreamRequest(Frame frame) {
        RequestDataStream request = TypedMessages.decode(frame, RequestDataStream.class);
        if (px4 || !Downlink.isForUs(request.targetSystem(), request.targetComponent())) {
            return;
        }
        double intervalUs =
                request.startStop() == 0 || request.reqMessageRate() == 0 ? -1 : 1e6 / request.reqMessageRate();
        GROUPS.forEach((group, messageIds) -> {
            if (request.reqStreamId() == 0 || request.reqStreamId() == group) {
                messageIds.forEach(messageId -> streams.setInterval(messageId, intervalUs));
            }
        });
    }

    private int carryOut(double[] params) {
        int lacking = px4 ? FAILED : DENIED;
        return switch (command.command) {
            case SET_MESSAGE_INTERVAL -> result(streams.setInterval((int) params[0], params[1]), lacking);
            case REQUEST_MESSAGE -> result(streams.sendNow((int) params[0]), lacking);
            case REQUEST_CAPABILITIES -> result(streams.sendNow(StatusMessages.AUTOPILOT_VERSION), FAILED);
            case GET_HOME_POSITION -> result(streams.sendNow(StatusMessages.HOME_POSITION), FAILED);
            case REBOOT -> result(params[0] == 1 && !commander.armed(), DENIED);
            case RUN_PREARM_CHECKS -> {
                commander.runChecks();
                yield ACCEPTED;
            }
            default -> commander.acceptsFlightCommands() ? fly(params) : UNSUPPORTED;
        };
    }

    private int fly(double[] params) {
        int refused = px4 ? TEMPORARILY_REJECTED : FAILED;
        return switch (command.command) {
            case DO_SET_MODE -> result(commander.enter(customMode(params)), refused);
            case ARM_DISARM -> result(params[0] == 1 ? commander.arm() : commander.disarm(params[1] == FORCE), refused);
            case NAV_TAKEOFF -> result(commander.takeOff(takeoffHeightM(params[6])), refused);
            case NAV_LAND -> result(commander.land(), refused);
            default -> UNSUPPORTED;
        };
    }

    private long customMode(double[] params) {
        return px4 ? (long) params[1] << 16 | (long) params[2] << 24 : (long) params[1];
    }

    /** PX4 measures from sea level, ArduPilot from home. */
    private double takeoffHeightM(double askedM) {
        if (!px4) {
            return askedM;
        }
        return Double.isNaN(askedM) ? PX4_TAKEOFF_M : askedM - groundAltM;
    }

    private static int result(boolean done, int otherwise) {
        return done ? ACCEPTED : otherwise;
    }
}
