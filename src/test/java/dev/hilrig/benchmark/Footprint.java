package dev.hilrig.benchmark;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Locale;
import java.util.stream.LongStream;

/** What this process holds, after a full collection. */
record Footprint(double memoryMb, int threads, long handles) {
    static Footprint now() {
        // The serial collector leaves some dead objects in place in three collections out of four.
        long bytes = LongStream.generate(Footprint::heapAfterCollection)
                        .limit(4)
                        .min()
                        .orElseThrow()
                + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                        .mapToLong(BufferPoolMXBean::getMemoryUsed)
                        .sum();
        long handles = ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                ? unix.getOpenFileDescriptorCount()
                : -1;
        return new Footprint(bytes / 1e6, ManagementFactory.getThreadMXBean().getThreadCount(), handles);
    }

    private static long heapAfterCollection() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }

    /** Flat allows a megabyte, and two threads or handles that come and go. */
    void printAgainst(String what, Footprint early) {
        boolean flat = memoryMb <= early.memoryMb + 1 && threads <= early.threads + 2 && handles <= early.handles + 2;
        System.out.printf(
                Locale.ROOT, "%-6s %s: %s at the end; %s early on%n", flat ? "met" : "MISSED", what, this, early);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.1f MB, %d threads, %d handles", memoryMb, threads, handles);
    }
}
