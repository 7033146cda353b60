package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.EstimatorStatusIds;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.mavlink.message.LocalPositionNed;
import dev.hilrig.mavlink.message.SimState;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.TreeSet;

/** Sends to the vehicle as a ground station, since PX4 reports its reasons for a refusal only to one. */
final class Uplink {
    /** Not 255, so that our heartbeat does not hide the loss of the user's own ground station from ArduPilot. */
    static final int SYSTEM_ID = 254;

    private static final int COMPONENT_ID = 190;

    private final Telemetry vehicle;
    private final FrameSink upkeep;
    private final FrameSink commands;
    private final FrameSink sticks;
    private final FrameWriter writer = new FrameWriter(SYSTEM_ID, COMPONENT_ID);
    private final Heartbeat heartbeat = new Heartbeat();
    private final CommandLong command = new CommandLong();
    private final Set<Integer> extraStreams = new TreeSet<>();
    private final BitSet tracedSequences = new BitSet();
    private int tracedId = -1;
    private boolean tracedOneThrough;
    private long hostUs;
    private double nextBeatS;

    Uplink(Telemetry vehicle, PilotPorts ports) {
        this.vehicle = vehicle;
        upkeep = ports.out();
        commands = ports.commandFaults().apply(this::passedTheFaults);
        sticks = ports.rcFaults().apply(commands);
        heartbeat.type = 6;
        heartbeat.autopilot = 8;
        heartbeat.systemStatus = 4;
    }

    void setTime(long hostUs) {
        this.hostUs = hostUs;
    }

    void send(Message message) {
        commands.accept(hostUs, writer.write(message));
    }

    void sendAddressed(AnyMessage message) {
        send(message.copy().addressedTo(vehicle.systemId(), vehicle.componentId()));
    }

    /** Forgets the messages that were traced so far. */
    void startTrace() {
        tracedSequences.clear();
        tracedOneThrough = false;
    }

    /** For a message that has no answer to show that it was not lost to a fault. */
    void sendTraced(AnyMessage message) {
        Frame frame = writer.write(message.copy().addressedTo(vehicle.systemId(), vehicle.componentId()));
        tracedId = frame.messageId();
        tracedSequences.set(frame.sequence());
        commands.accept(hostUs, frame);
    }

    boolean tracedOneThrough() {
        return tracedOneThrough;
    }

    private void passedTheFaults(long atUs, Frame frame) {
        tracedOneThrough |= frame.messageId() == tracedId && tracedSequences.get(frame.sequence());
        upkeep.accept(atUs, frame);
    }

    void sendSticks(AnyMessage message) {
        sticks.accept(hostUs, writer.write(message.addressedTo(vehicle.systemId(), vehicle.componentId())));
    }

    void sendUpkeep(Message message) {
        upkeep.accept(hostUs, writer.write(message));
    }

    void command(int id, int attempt, double... params) {
        send(commandOf(id, attempt, params));
    }

    void upkeepCommand(int id, double... params) {
        sendUpkeep(commandOf(id, 0, params));
    }

    /** Asks for one message. */
    void request(int messageId) {
        upkeepCommand(CommandLong.REQUEST_MESSAGE, messageId);
    }

    void alsoStream(int... messageIds) {
        Arrays.stream(messageIds).forEach(extraStreams::add);
    }

    private CommandLong commandOf(int id, int attempt, double... params) {
        command.command = id;
        command.confirmation = attempt;
        command.targetSystem = vehicle.systemId();
        command.targetComponent = vehicle.componentId();
        Arrays.fill(command.params, 0);
        System.arraycopy(params, 0, command.params, 0, params.length);
        return command;
    }

    /** Once a second: a heartbeat, and a request for each stream that is missing. Others keep the rate they have. */
    void keepAlive(boolean flying) {
        if (vehicle.nowS() < nextBeatS) {
            return;
        }
        nextBeatS = vehicle.nowS() + 1;
        send(heartbeat);
        require(Attitude.ID, 50);
        extraStreams.forEach(messageId -> require(messageId, 10));
        if (flying) {
            boolean px4 = vehicle.autopilot() == Autopilot.PX4;
            require(LocalPositionNed.ID, 25);
            require(Telemetry.SYS_STATUS, 2);
            require(Telemetry.EXTENDED_SYS_STATE, 2);
            require(px4 ? EstimatorStatusIds.ESTIMATOR_STATUS : EstimatorStatusIds.EKF_STATUS_REPORT, 2);
            if (!vehicle.inHitlMode()) {
                require(px4 ? HilStateQuaternion.ID : SimState.ID, 50);
            }
        }
    }

    private void require(int messageId, double rateHz) {
        if (!vehicle.isFresh(messageId)) {
            upkeepCommand(CommandLong.SET_MESSAGE_INTERVAL, messageId, 1e6 / rateHz);
        }
    }
}
