package dev.hilrig.mavlink;

import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;

/** One counter for each {@link Drop}. Any thread may count or read. */
public final class DropCounters {
    private final AtomicLongArray counts = new AtomicLongArray(Drop.values().length);

    public void add(Drop reason) {
        add(reason, 1);
    }

    public void add(Drop reason, long count) {
        counts.addAndGet(reason.ordinal(), count);
    }

    public long get(Drop reason) {
        return counts.get(reason.ordinal());
    }

    /** The counters that are not zero, in the order of {@link Drop}. */
    public Map<Drop, Long> nonZero() {
        Map<Drop, Long> found = new EnumMap<>(Drop.class);
        for (Drop reason : Drop.values()) {
            if (get(reason) != 0) {
                found.put(reason, get(reason));
            }
        }
        return found;
    }
}
