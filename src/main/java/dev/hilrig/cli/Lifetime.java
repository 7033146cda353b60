package dev.hilrig.cli;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.InputException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --duration}, and the wait of a command that otherwise runs until it is stopped. */
final class Lifetime {
    private static final long POLL_MS = 250;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "Stop after this long, such as 90s (default: at Ctrl-C).")
    private @Nullable String duration;

    /** Infinite without the flag. */
    double seconds() {
        double seconds =
                duration == null ? Double.POSITIVE_INFINITY : Flags.quantity("--duration", duration, Dimension.TIME);
        if (seconds <= 0) {
            throw new InputException("--duration must be more than 0 s, not " + duration);
        }
        return seconds;
    }

    /** Runs {@code poll} four times a second, until the time is up, one of the ends completes or the thread is interrupted. */
    static void await(double seconds, Runnable poll, CompletableFuture<?>... ends) {
        CountDownLatch ended = new CountDownLatch(1);
        CompletableFuture.anyOf(ends)
                .completeOnTimeout(true, Math.round(seconds * 1000), TimeUnit.MILLISECONDS)
                .thenRun(ended::countDown);
        try {
            while (!ended.await(POLL_MS, TimeUnit.MILLISECONDS)) {
                poll.run();
            }
        } catch (InterruptedException asIfStopped) {
            ended.countDown();
        }
    }
}
