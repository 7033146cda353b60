package dev.hilrig.autopilot;

import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.mavlink.message.CommandLong;
import java.util.ArrayList;
import java.util.List;

/** Asks a vehicle for what it never streams: its parameters again and again, and its firmware until it answers. */
public final class ReportPolling {
    private static final long PERIOD_US = 500_000;
    private static final int FIRMWARE_ATTEMPTS = 20;

    private final List<Message> reads = new ArrayList<>();
    private final CommandLong firmwareRequest = new CommandLong();
    private final StreamRequests.Sender sender;
    private int firmwareAttemptsLeft;
    private long askedUs = Long.MIN_VALUE / 2;

    public ReportPolling(WantedReports wanted, int systemId, int componentId, StreamRequests.Sender sender) {
        this.sender = sender;
        for (String name : wanted.parameters()) {
            reads.add(readOf(name, systemId, componentId));
        }
        firmwareRequest.targetSystem = systemId;
        firmwareRequest.targetComponent = componentId;
        firmwareRequest.command = CommandLong.REQUEST_MESSAGE;
        firmwareRequest.params[0] = Firmware.MESSAGE_ID;
        firmwareAttemptsLeft = wanted.firmware() ? FIRMWARE_ATTEMPTS : 0;
    }

    public static Message readOf(String parameter, int systemId, int componentId) {
        return new AnyMessage("PARAM_REQUEST_READ")
                .addressedTo(systemId, componentId)
                .set("param_index", -1)
                .set("param_id", parameter.chars().asDoubleStream().toArray());
    }

    /** Takes each message from the vehicle. The pace is the vehicle's own, so that a faster simulation is asked as often. */
    public void heard(long hostUs, long vehicleUs, int messageId) {
        if (messageId == Firmware.MESSAGE_ID) {
            firmwareAttemptsLeft = 0;
        }
        if (Math.abs(vehicleUs - askedUs) < PERIOD_US) {
            return;
        }
        askedUs = vehicleUs;
        for (int i = 0; i < reads.size(); i++) {
            sender.send(hostUs, reads.get(i));
        }
        if (firmwareAttemptsLeft > 0) {
            firmwareAttemptsLeft--;
            sender.send(hostUs, firmwareRequest);
        }
    }
}
