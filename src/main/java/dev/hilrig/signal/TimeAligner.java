package dev.hilrig.signal;

import dev.hilrig.sensor.Reference;
import java.util.Arrays;
import java.util.stream.Stream;

/** Pairs each reference with the state at the same time. It thins them to about 50 Hz, and holds each until that state is known. */
final class TimeAligner {
    /** Takes a reference with the state that the history had at its time. */
    @FunctionalInterface
    interface PairListener {
        void paired(NavigationState state, Reference reference);
    }

    /** Under 20 ms, so that a jittery 50 Hz stream is kept whole. */
    private static final long SPACING_US = 17_000;

    private static final int SIZE = 256;
    private static final ReferencePart[] PARTS = ReferencePart.values();

    private final StateHistory history;
    private final PairListener listener;
    private final Reference[] waiting =
            Stream.generate(Reference::new).limit(SIZE).toArray(Reference[]::new);
    private int head;
    private int count;
    private final ReferencePart[] wanted;
    private final long[] lastUs = new long[PARTS.length];

    TimeAligner(StateHistory history, PairListener listener) {
        this(history, listener, PARTS);
    }

    TimeAligner(StateHistory history, PairListener listener, ReferencePart... wanted) {
        this.history = history;
        this.listener = listener;
        this.wanted = wanted;
        Arrays.fill(lastUs, Long.MIN_VALUE / 2);
    }

    void offer(Reference reference) {
        long timeUs = reference.timeUs;
        int due = 0;
        for (ReferencePart part : wanted) {
            if (part.isIn(reference) && Math.abs(timeUs - lastUs[part.ordinal()]) >= SPACING_US) {
                lastUs[part.ordinal()] = timeUs;
                due |= 1 << part.ordinal();
            }
        }
        if (due == 0) {
            return;
        }
        while (count == SIZE || (count > 0 && Math.abs(timeUs - waiting[head].timeUs) > StateHistory.LONGEST_GAP_US)) {
            release();
        }
        Reference kept = waiting[(head + count++) % SIZE].set(reference);
        for (ReferencePart part : PARTS) {
            // A height without a position is not thinned, since it is not a part of its own.
            if ((due & (1 << part.ordinal())) == 0 && part.isIn(kept)) {
                part.eraseFrom(kept);
            }
        }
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
