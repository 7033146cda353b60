package dev.hilrig.cli;

import dev.hilrig.config.ShutdownHooks;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;

/** Turns Ctrl-C and SIGTERM into a request, so that a command can finish its work and choose its exit code. */
final class StopSignal {
    /** Work that ends soon after {@code stop} completes, and returns an exit code. */
    interface Work {
        int run(CompletableFuture<?> stop);
    }

    private static final long GRACE_SECONDS = 8;

    private StopSignal() {}

    static int run(CommandLine command, Work work) throws Exception {
        CompletableFuture<Boolean> stop = new CompletableFuture<>();
        CompletableFuture<Integer> exitCode = new CompletableFuture<>();
        Thread hook = new Thread(
                () -> {
                    stop.complete(true);
                    exitCode.completeOnTimeout(ExitCode.NO_VERDICT, GRACE_SECONDS, TimeUnit.SECONDS);
                    Runtime.getRuntime().halt(exitCode.join());
                },
                "hilrig-stop");
        Runtime.getRuntime().addShutdownHook(hook);
        int code = ExitCode.NO_VERDICT;
        try {
            code = work.run(stop);
        } catch (RuntimeException e) {
            // Told here, since after a signal the process halts before the caller could tell it.
            code = command.getExecutionExceptionHandler()
                    .handleExecutionException(e, command, command.getParseResult());
        } finally {
            command.getOut().flush();
            command.getErr().flush();
            exitCode.complete(code);
            ShutdownHooks.remove(hook);
        }
        return code;
    }
}
