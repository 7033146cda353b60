package dev.hilrig.benchmark;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/** What this process holds, after a full collection. */
record Footprint(double memoryMb, int threads, long handles) {
    static Footprint now() {
        System.gc();
        long bytes = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()
                + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                        .mapToLong(BufferPoolMXBean::getMemoryUsed)
                        .sum();
        long handles = ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                ? unix.getOpenFileDescriptorCount()
                : -1;
        return new Footprint(bytes / 1e6, ManagementFactory.getThreadMXBean().getThreadCount(), handles);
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
