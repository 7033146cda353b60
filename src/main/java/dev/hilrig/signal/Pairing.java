package dev.hilrig.signal;

import dev.hilrig.sensor.Reference;
import java.util.stream.Stream;

/** Thins references to about 50 Hz, and holds each until a history has caught up with its time. */
final class Pairing {
    /** Takes a reference with the state that the history had at its time. */
    @FunctionalInterface
    interface Listener {
        void paired(State state, Reference reference);
    }

    /** Under 20 ms, so that a jittery 50 Hz stream is kept whole. */
    private static final long SPACING_US = 17_000;

    private static final int SIZE = 256;

    private final History history;
    private final Listener listener;
    private final Reference[] waiting =
            Stream.generate(Reference::new).limit(SIZE).toArray(Reference[]::new);
    private int head;
    private int count;
    private long lastAttitudeUs = Long.MIN_VALUE / 2;
    private long lastMotionUs = Long.MIN_VALUE / 2;

    Pairing(History history, Listener listener) {
        this.history = history;
        this.listener = listener;
    }

    void offer(Reference reference) {
        long timeUs = reference.timeUs;
        boolean attitude = Difference.hasAttitude(reference);
        boolean motion = Difference.hasPosition(reference) || Difference.hasVelocity(reference);
        if (!(attitude && Math.abs(timeUs - lastAttitudeUs) >= SPACING_US)
                && !(motion && Math.abs(timeUs - lastMotionUs) >= SPACING_US)) {
            return;
        }
        lastAttitudeUs = attitude ? timeUs : lastAttitudeUs;
        lastMotionUs = motion ? timeUs : lastMotionUs;
        while (count == SIZE || (count > 0 && Math.abs(timeUs - waiting[head].timeUs) > History.LONGEST_GAP_US)) {
            release();
        }
        waiting[(head + count++) % SIZE].set(reference);
        catchUp();
    }

    /** Pairs whatever the history now reaches. */
    void catchUp() {
        while (count > 0 && history.reaches(waiting[head].timeUs)) {
            release();
        }
    }

    void clear() {
        count = 0;
    }

    private void release() {
        Reference reference = waiting[head];
        head = (head + 1) % SIZE;
        count--;
        if (!history.forgot(reference.timeUs)) {
            listener.paired(history.at(reference.timeUs), reference);
        }
    }
}
