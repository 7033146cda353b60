package dev.hilrig.cli;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Ends a JVM that the launcher waits for, once the launcher is gone. No shell can pass on SIGKILL, and a run that went on would
 * write its results over those of the next.
 */
final class LauncherWatch {
    private static final long PERIOD_NS = TimeUnit.MILLISECONDS.toNanos(50);

    private LauncherWatch() {}

    static void start() {
        Long launcher = Long.getLong("hilrig.launcher");
        if (launcher != null) {
            Thread thread = new Thread(() -> watch(launcher), "hilrig-launcher");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void watch(long launcher) {
        ProcessHandle self = ProcessHandle.current();
        // In a sandbox, /proc may be missing or may list another namespace's processes.
        if (!self.info().command().orElse("").endsWith("java")) {
            return;
        }
        while (!isOrphan(self, launcher)) {
            LockSupport.parkNanos(PERIOD_NS);
        }
        Runtime.getRuntime().halt(ExitCode.NO_VERDICT);
    }

    /** Goes by descent, since a killed process counts as alive until it is reaped, and java may be a wrapper script. */
    private static boolean isOrphan(ProcessHandle self, long launcher) {
        Optional<ProcessHandle> parent = self.parent();
        for (Optional<ProcessHandle> up = parent; up.isPresent(); up = up.get().parent()) {
            if (up.get().pid() == launcher) {
                return false;
            }
        }
        // Even an orphan has a parent, unless /proc could not be read.
        return parent.isPresent();
    }
}
