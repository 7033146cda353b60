package dev.hilrig.mavlink.inbound;

import dev.hilrig.mavlink.Frame;
import java.util.ArrayList;
import java.util.List;

/** Finds the frames that come again over a second link. It keeps a history for the vehicle, and for each other sender of sensors or poses. */
public final class CopyFilter {
    private static final int MOST_SENDERS = 4;

    private final List<SenderHistory> senders = new ArrayList<>();

    /** Takes each frame of the followed vehicle and its companions, in the order of arrival. */
    public boolean isCopy(long hostUs, Frame frame) {
        int sender = senderOf(frame);
        for (int i = 0; i < senders.size(); i++) {
            if (senders.get(i).sender == sender) {
                return senders.get(i).isCopy(hostUs, frame);
            }
        }
        if (senders.size() < MOST_SENDERS && SenderHistory.isMeasurement(frame.messageId())) {
            senders.add(new SenderHistory(sender));
            return isCopy(hostUs, frame);
        }
        return false;
    }

    /** Starts afresh with the heartbeat of the vehicle that is followed from now on. */
    public void start(long hostUs, Frame heartbeat) {
        senders.clear();
        senders.add(new SenderHistory(senderOf(heartbeat)));
        isCopy(hostUs, heartbeat);
    }

    private static int senderOf(Frame frame) {
        return frame.systemId() << Byte.SIZE | frame.componentId();
    }
}
