package dev.hilrig.link;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.Future;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * The single thread and the clock for links and whatever they drive. What a task or a link's sink throws is not lost:
 * it completes {@link #failure()}, and {@link #close()} throws it again.
 */
public final class LinkLoop implements Executor, AutoCloseable {
    private static final long CLOSE_WAIT_SECONDS = 3;

    private final EventLoopGroup group =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("hilrig-loop", true), Transport.ioHandler());
    private final EventLoop eventLoop = group.next();
    private final ExecutorService helpers = Executors.newCachedThreadPool(new DefaultThreadFactory("hilrig-io", true));
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final long startUs = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
    private final long startNanos = System.nanoTime();

    /** Microseconds of Unix time, which never step back, even if the system's clock is set. */
    public long nowUs() {
        return startUs + (System.nanoTime() - startNanos) / 1000;
    }

    @Override
    public void execute(Runnable task) {
        eventLoop.execute(guarded(task));
    }

    /** Runs a task now and then at a fixed rate, until the future is cancelled or the loop closed. */
    public Future<?> every(long periodUs, Runnable task) {
        return eventLoop.scheduleAtFixedRate(guarded(task), 0, periodUs, TimeUnit.MICROSECONDS);
    }

    public Future<?> after(long delayUs, Runnable task) {
        return eventLoop.schedule(guarded(task), delayUs, TimeUnit.MICROSECONDS);
    }

    /** Runs a task on the loop and waits for its result, or for what it throws. */
    public <T> T call(Supplier<T> task) {
        if (eventLoop.inEventLoop()) {
            return task.get();
        }
        try {
            return CompletableFuture.supplyAsync(task, eventLoop).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Runs a task on the loop and waits for it. */
    public void run(Runnable task) {
        call(() -> {
            task.run();
            return true;
        });
    }

    /** Completes with the first thing that a task or a sink threw. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    /** Ends every link on the loop, and its threads. Not to be called from the loop. */
    @Override
    public void close() {
        group.shutdownGracefully(0, CLOSE_WAIT_SECONDS, TimeUnit.SECONDS).awaitUninterruptibly();
        helpers.shutdownNow();
        try {
            helpers.awaitTermination(CLOSE_WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (failure.isDone()) {
            throw failure.join() instanceof RuntimeException cause ? cause : new IllegalStateException(failure.join());
        }
    }

    EventLoop eventLoop() {
        return eventLoop;
    }

    /** For what would block the loop: looking up names, and serial ports. */
    Executor helpers() {
        return helpers;
    }

    private Runnable guarded(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                failure.complete(e);
            }
        };
    }
}
