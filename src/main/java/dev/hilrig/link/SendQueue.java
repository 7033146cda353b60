package dev.hilrig.link;

import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.Odometry;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Frames that wait for a slow peer. A new estimate replaces the queued one, and a full queue drops its oldest frame.
 */
final class SendQueue {
    static final int MAX_FRAMES = 512;

    private final Deque<Frame> frames = new ArrayDeque<>();
    private final DropCounters drops;

    SendQueue(DropCounters drops) {
        this.drops = drops;
    }

    void add(Frame frame) {
        boolean isEstimate = frame.messageId() == Odometry.ID || frame.messageId() == Attitude.ID;
        if (isEstimate && frames.removeIf(old -> sameStream(old, frame))) {
            drops.add(Drop.SLOW_PEER);
        } else if (frames.size() == MAX_FRAMES) {
            frames.removeFirst();
            drops.add(Drop.SLOW_PEER);
        }
        frames.addLast(frame.copy());
    }

    @Nullable
    Frame poll() {
        return frames.pollFirst();
    }

    boolean isEmpty() {
        return frames.isEmpty();
    }

    void discard() {
        drops.add(Drop.SLOW_PEER, frames.size());
        frames.clear();
    }

    private static boolean sameStream(Frame a, Frame b) {
        return a.messageId() == b.messageId() && a.systemId() == b.systemId() && a.componentId() == b.componentId();
    }
}
