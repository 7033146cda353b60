package dev.hilrig.nav.aid;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A ring buffer of readings that wait for the fusion horizon, oldest first. Its slots are reused. */
final class SampleQueue<T> {
    private final List<T> slots;
    private final double[] stampsS;
    private int first;
    private int size;

    SampleQueue(int capacity, Supplier<T> newSlot) {
        slots = Stream.generate(newSlot).limit(capacity).toList();
        stampsS = new double[capacity];
    }

    boolean isFull() {
        return size == stampsS.length;
    }

    /** The slot to fill for a new reading. The queue must not be full. */
    T add(double stampS) {
        int index = (first + size++) % stampsS.length;
        stampsS[index] = stampS;
        return slots.get(index);
    }

    /** Infinite when the queue is empty. */
    double firstStampS() {
        return size == 0 ? Double.POSITIVE_INFINITY : stampsS[first];
    }

    /** Removes the oldest reading, which stays valid until the next {@link #add}. */
    T take() {
        T slot = slots.get(first);
        first = (first + 1) % stampsS.length;
        size--;
        return slot;
    }
}
