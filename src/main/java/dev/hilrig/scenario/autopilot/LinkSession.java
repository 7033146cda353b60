package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.bridge.live.LiveSettings;
import dev.hilrig.config.ShutdownHooks;
import dev.hilrig.link.Link;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkLoop;
import dev.hilrig.link.LinkSettings;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.scenario.model.Run;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Plays a {@link VehicleSession} over a live link, on the host's clock. */
final class LinkSession implements VehicleLink, AutoCloseable {
    private static final long TICK_US = 2000;

    private final Run run;
    private final LinkLoop loop = new LinkLoop();
    private final Link link;
    private final VehicleSession session;

    /** Opens the run and its link. Nothing is heard until {@link #play}. */
    LinkSession(Run run, LinkAddress address, @Nullable SigningKey key) {
        this.run = run;
        DropCounters drops = new DropCounters();
        link = Link.create(loop, address, new LinkSettings(drops, key, run.log()::notice), this::fromVehicle);
        try {
            VehicleSession.warmUp(run, LiveSettings.on(address).withKey(key));
            session = new VehicleSession(run, this, drops);
            link.start();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    LinkLoop loop() {
        return loop;
    }

    int localPort() {
        return link.localPort();
    }

    VehicleSession session() {
        return session;
    }

    @Override
    public void accept(long hostUs, Frame frame) {
        link.accept(hostUs, frame);
    }

    @Override
    public String where() {
        return link.address().toString();
    }

    @Override
    public @Nullable String trouble() {
        return link.trouble();
    }

    @Override
    public String silenceAdvice() {
        return link.silenceAdvice();
    }

    @Override
    public double bytesPerSecond() {
        return link.address().bytesPerSecond();
    }

    @Override
    public void follow(int systemId, int componentId) {
        link.follow(systemId, componentId);
    }

    @Override
    public Future<?> release() {
        return link.release();
    }

    @Override
    public void resume() {
        link.resume();
    }

    @Override
    public boolean hasRunFailed() {
        return loop.failure().isDone();
    }

    /** Sets the parameters, plays the run, and cleans up. Ctrl-C cuts the run short, and waits for the rest. */
    void play(ParameterSet setUp) {
        CompletableFuture<Boolean> left = new CompletableFuture<>();
        Thread hook = new Thread(
                () -> {
                    session.interrupt();
                    left.join();
                },
                "hilrig-restore");
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            run.log().abort("interrupted");
            return;
        }
        try {
            loop.run(() -> session.begin(loop.nowUs(), setUp));
            Future<?> ticks = loop.every(TICK_US, () -> session.tick(loop.nowUs()));
            awaitEnd();
            ticks.cancel(false);
        } finally {
            left.complete(true);
            ShutdownHooks.remove(hook);
        }
    }

    /** The vehicle is put back even if the caller's thread is interrupted, as by a test's time-out. */
    private void awaitEnd() {
        try {
            session.over().get();
        } catch (InterruptedException e) {
            session.interrupt();
            session.over().join();
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    private void fromVehicle(long hostUs, Frame frame) {
        session.fromVehicle(hostUs, frame);
    }

    @Override
    public void close() {
        link.close();
        loop.close();
    }
}
