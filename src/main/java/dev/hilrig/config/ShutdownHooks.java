package dev.hilrig.config;

/** For work that tidies up after Ctrl-C. */
public final class ShutdownHooks {
    private ShutdownHooks() {}

    /** Takes a hook off once its work is done. If the JVM is already stopping, the hook is left to finish. */
    public static void remove(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyRunning) {
            return;
        }
    }
}
