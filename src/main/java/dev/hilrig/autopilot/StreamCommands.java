package dev.hilrig.autopilot;

import dev.hilrig.autopilot.StreamPlan.StreamRate;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.CommandLong;
import java.util.Arrays;

/** The messages that set one vehicle's rates: writes ours, and reads other senders'. */
final class StreamCommands {
    private static final int REQUEST_DATA_STREAM = 66;
    private static final int FASTEST_GROUP_HZ = 50;

    private final CommandLong command = new CommandLong();
    private final CommandLong others = new CommandLong();
    private final StreamRequests.Sender sender;

    StreamCommands(int systemId, int componentId, StreamRequests.Sender sender) {
        this.sender = sender;
        command.targetSystem = systemId;
        command.targetComponent = componentId;
    }

    void setInterval(long hostUs, int messageId, double intervalUs) {
        send(hostUs, CommandLong.SET_MESSAGE_INTERVAL, messageId, intervalUs);
    }

    void requestOnce(long hostUs, int messageId) {
        send(hostUs, CommandLong.REQUEST_MESSAGE, messageId, 0);
    }

    void readParameter(long hostUs, String name) {
        sender.send(hostUs, ReportPolling.readOf(name, command.targetSystem, command.targetComponent));
    }

    @SuppressWarnings("deprecation") // Old firmware supports nothing newer.
    void setGroupRate(long hostUs, int group, double hz) {
        sender.send(
                hostUs,
                io.dronefleet.mavlink.common.RequestDataStream.builder()
                        .targetSystem(command.targetSystem)
                        .targetComponent(command.targetComponent)
                        .reqStreamId(group)
                        .reqMessageRate((int) Math.max(1, Math.min(FASTEST_GROUP_HZ, hz)))
                        .startStop(1)
                        .build());
    }

    boolean setsGroupRate(Frame frame) {
        // Its target follows a rate of two bytes.
        return frame.messageId() == REQUEST_DATA_STREAM
                && isVehicle(frame.payloadLength() > 2 ? frame.bytes()[frame.payloadOffset() + 2] & 0xFF : 0);
    }

    boolean slowsDown(Frame frame, StreamRate stream) {
        if (frame.messageId() != CommandLong.ID) {
            return false;
        }
        others.decode(frame);
        return isVehicle(others.targetSystem)
                && others.command == CommandLong.SET_MESSAGE_INTERVAL
                && others.params[0] == stream.messageId()
                && (others.params[1] <= 0 || others.params[1] > stream.intervalUs());
    }

    private boolean isVehicle(int targetSystem) {
        return targetSystem == 0 || targetSystem == command.targetSystem;
    }

    private void send(long hostUs, int what, double first, double second) {
        Arrays.fill(command.params, 0);
        command.command = what;
        command.params[0] = first;
        command.params[1] = second;
        sender.send(hostUs, command);
    }
}
