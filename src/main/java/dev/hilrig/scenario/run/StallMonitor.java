package dev.hilrig.scenario.run;

import dev.hilrig.scenario.expect.HostStalls;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * Measures the host's stalls with a hiccup meter. A thread that does nothing asks to be woken every millisecond, and what it oversleeps is
 * the host's doing: other programs, a paused container, the collector. A slow filter does not hold it up.
 */
final class StallMonitor implements HostStalls, AutoCloseable {
    private static final long PERIOD_NS = 1_000_000;

    /** Timer slack, which every wake-up has. */
    private static final long ORDINARY_NS = 300_000;

    private static final long SLICE_NS = 100_000_000;
    private static final int SLICES = 13;

    private final long[] longestNs = new long[SLICES];
    private final long[] totalNs = new long[SLICES];
    private final LongSupplier clockNs;
    private final long startNs;
    private long slice;
    private long wokeNs;
    private volatile boolean closed;

    StallMonitor(LongSupplier clockNs) {
        this.clockNs = clockNs;
        startNs = clockNs.getAsLong();
        wokeNs = startNs;
    }

    void start() {
        Thread thread = new Thread(this::watch, "hilrig-stall-watch");
        thread.setDaemon(true);
        synchronized (this) {
            wokeNs = clockNs.getAsLong();
        }
        thread.start();
    }

    @Override
    public synchronized double longestS() {
        long longest = overdueNs(clockNs.getAsLong());
        for (long each : longestNs) {
            longest = Math.max(longest, each);
        }
        return longest * 1e-9;
    }

    @Override
    public synchronized double share() {
        long total = overdueNs(clockNs.getAsLong());
        for (long each : totalNs) {
            total += each;
        }
        return Math.min(1, total * 1e-9);
    }

    @Override
    public void close() {
        closed = true;
    }

    private void watch() {
        while (!closed) {
            LockSupport.parkNanos(PERIOD_NS);
            woke();
        }
    }

    synchronized void woke() {
        long nowNs = clockNs.getAsLong();
        long due = (nowNs - startNs) / SLICE_NS;
        slice = Math.max(slice, due - SLICES);
        while (slice < due) {
            int next = (int) (++slice % SLICES);
            longestNs[next] = 0;
            totalNs[next] = 0;
        }
        int at = (int) (slice % SLICES);
        long stallNs = overdueNs(nowNs);
        longestNs[at] = Math.max(longestNs[at], stallNs);
        totalNs[at] += stallNs;
        wokeNs = nowNs;
    }

    /** Includes a stall that is over for the core's thread but not yet for this monitor's. */
    private long overdueNs(long nowNs) {
        return Math.max(0, nowNs - wokeNs - PERIOD_NS - ORDINARY_NS);
    }
}
