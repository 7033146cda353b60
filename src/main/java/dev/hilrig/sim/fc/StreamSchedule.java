package dev.hilrig.sim.fc;

import dev.hilrig.sim.AutopilotFlavour;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Which messages the flight controller has, and when each is due. */
final class StreamSchedule {
    /** A rate for a stream that sends whatever is new, as soon as it is. */
    static final double EVERY_STEP_HZ = 1e6;

    private static final long OFF = 0;
    private static final long ARDUPILOT_SHORTEST_US = 3000;
    private static final double LONGEST_US = 3.6e9;

    private static final class ScheduledMessage {
        final int messageId;
        final BooleanSupplier sender;
        final long defaultUs;
        boolean catchesUp = true;
        long intervalUs;
        long dueUs;

        ScheduledMessage(int messageId, long defaultUs, BooleanSupplier sender) {
            this.messageId = messageId;
            this.defaultUs = defaultUs;
            this.sender = sender;
            intervalUs = defaultUs;
        }
    }

    private final AutopilotFlavour flavour;
    private final List<ScheduledMessage> streams = new ArrayList<>();

    StreamSchedule(AutopilotFlavour flavour) {
        this.flavour = flavour;
    }

    /** Adds a stream, which is off at a rate of zero. Its sender returns false while it has nothing, and stays due. */
    void add(int messageId, double defaultHz, BooleanSupplier sender) {
        streams.add(new ScheduledMessage(messageId, defaultHz == 0 ? OFF : Math.round(1e6 / defaultHz), sender));
    }

    /** Adds a stream that is on by default for PX4, and off for ArduPilot. */
    void addPx4Default(int messageId, double px4Hz, BooleanSupplier sender) {
        add(messageId, flavour == AutopilotFlavour.PX4 ? px4Hz : 0, sender);
    }

    /**
     * Adds a stream that waits a whole interval after each message, so a request for 200 Hz from a 250 Hz source gives
     * 125 Hz.
     */
    void addSkipping(int messageId, double defaultHz, BooleanSupplier sender) {
        add(messageId, defaultHz, sender);
        streams.get(streams.size() - 1).catchesUp = false;
    }

    /** As MAV_CMD_SET_MESSAGE_INTERVAL: negative stops it, and zero is the default. False for a message that it lacks. */
    boolean setInterval(int messageId, double intervalUs) {
        ScheduledMessage stream = find(messageId);
        if (stream == null || Double.isNaN(intervalUs)) {
            return false;
        }
        long askedUs = (long) Math.ceil(Math.min(intervalUs, LONGEST_US));
        if (intervalUs <= 0) {
            stream.intervalUs = intervalUs < 0 ? OFF : stream.defaultUs;
        } else {
            stream.intervalUs =
                    flavour == AutopilotFlavour.PX4 ? askedUs : Math.max(askedUs / 1000 * 1000, ARDUPILOT_SHORTEST_US);
        }
        stream.dueUs = 0;
        return true;
    }

    /** False for a message that it lacks, or has nothing for. */
    boolean sendNow(int messageId) {
        ScheduledMessage stream = find(messageId);
        return stream != null && stream.sender.getAsBoolean();
    }

    void reset() {
        streams.forEach(stream -> setInterval(stream.messageId, 0));
    }

    void sendDue(long nowUs) {
        for (int i = 0; i < streams.size(); i++) {
            ScheduledMessage stream = streams.get(i);
            if (stream.intervalUs != OFF && nowUs >= stream.dueUs && stream.sender.getAsBoolean()) {
                boolean onSchedule = stream.catchesUp && stream.dueUs > 0 && nowUs < stream.dueUs + stream.intervalUs;
                stream.dueUs = (onSchedule ? stream.dueUs : nowUs) + stream.intervalUs;
            }
        }
    }

    private @Nullable ScheduledMessage find(int messageId) {
        for (int i = 0; i < streams.size(); i++) {
            if (streams.get(i).messageId == messageId) {
                return streams.get(i);
            }
        }
        return null;
    }
}
