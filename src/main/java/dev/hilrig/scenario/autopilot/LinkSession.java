package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.autopilot.drive.AutopilotPilot;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.bridge.live.LiveSettings;
import dev.hilrig.bridge.live.WarmUp;
import dev.hilrig.config.ShutdownHooks;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.link.Link;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkLoop;
import dev.hilrig.link.LinkSettings;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.nav.Navigator;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.RunFeed;
import dev.hilrig.scenario.model.VehicleConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plays one run over a live link: finds the vehicle, sets it up, feeds the run, and leaves the vehicle as it was found. */
public final class LinkSession implements AutoCloseable {
    private static final long TICK_US = 2000;
    private static final long US_PER_S = 1_000_000;

    /** How long a vehicle may be silent, in seconds of the host's time. A simulation may be paused, or slow to boot. */
    private static final int PATIENCE_S = 15;

    private static final int SIMULATION_PATIENCE_S = 120;
    private static final int INTERRUPTED_PATIENCE_S = 5;

    private enum Phase {
        FINDING,
        SETTING_UP,
        RUNNING,
        LEAVING,
        OVER
    }

    private final Run run;
    private final LinkLoop loop = new LinkLoop();
    private final DropCounters drops = new DropCounters();
    private final List<Link> links = new ArrayList<>();
    private final AutopilotPilot pilot;
    private final CompletableFuture<Boolean> over = new CompletableFuture<>();
    private final List<Supplier<Optional<String>>> troubles = new ArrayList<>();
    private final OverrunDetector overrun = new OverrunDetector();
    private final Link link;
    private final RunFeed feed;
    private final List<FrameSink> listeners = new ArrayList<>();
    private volatile boolean interrupted;
    private boolean simulated;
    private boolean disposable;
    private Map<String, Double> parameters = Map.of();
    private Phase phase = Phase.FINDING;
    private long heardUs;
    private long advancedUs;
    private long calmUs;
    private double timeS;

    /** Opens the run and its link. Nothing is heard until {@link #play}. */
    public LinkSession(Run run, LinkAddress address, @Nullable SigningKey key) {
        this.run = run;
        try {
            if (run.spec().needsRealTime()) {
                warmUp(LiveSettings.on(address).withKey(key));
            }
            link = Link.create(loop, address, new LinkSettings(drops, key, run.log()::notice), this::fromVehicle);
            links.add(link);
            pilot = new AutopilotPilot(link, run.options().allowArming());
            feed = run.connect(new VehicleConnection(link, pilot, () -> simulated, drops, address.bytesPerSecond()));
            link.start();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void warmUp(LiveSettings settings) {
        WarmUp.run(
                settings,
                (out, counters) -> new Bridge(
                        BridgeSettings.DEFAULT,
                        new Navigator(
                                Filters.create(run.spec().filter()), run.spec().tuning()),
                        out,
                        counters));
    }

    public LinkLoop loop() {
        return loop;
    }

    public Link link() {
        return link;
    }

    RunFeed feed() {
        return feed;
    }

    /** Shows {@code listener} each frame that arrives, before any fault touches it. */
    void listen(FrameSink listener) {
        listeners.add(listener);
    }

    AutopilotPilot pilot() {
        return pilot;
    }

    /** Closes another link of this loop along with the session's own. */
    public void own(Link other) {
        links.add(other);
    }

    /** Asks at every tick; an answer ends the run without a verdict. */
    void watch(Supplier<Optional<String>> trouble) {
        troubles.add(trouble);
    }

    /** Says that the vehicle is a simulation that ends with this run, so that there is nothing to put back. */
    void disposable() {
        disposable = true;
        pilot.actAsGroundStation();
    }

    /** Sets the parameters, plays the run, and cleans up. Ctrl-C cuts the run short, and waits for the rest. */
    public void play(Map<String, Double> setUp) {
        CompletableFuture<Boolean> left = new CompletableFuture<>();
        Thread hook = new Thread(
                () -> {
                    interrupted = true;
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
            loop.run(() -> {
                parameters = setUp;
                heardUs = loop.nowUs();
                advancedUs = heardUs;
            });
            Future<?> ticks = loop.every(TICK_US, () -> tick(loop.nowUs()));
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
            over.get();
        } catch (InterruptedException e) {
            interrupted = true;
            over.join();
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    private void fromVehicle(long hostUs, Frame frame) {
        if (heardUs == 0 || phase == Phase.OVER) {
            return;
        }
        Vehicle vehicle = feed.vehicle();
        pilot.accept(hostUs, frame);
        if (!loop.failure().isDone()) {
            for (int i = 0; i < listeners.size(); i++) {
                listeners.get(i).accept(hostUs, frame);
            }
            feed.input().accept(hostUs, frame);
        }
        if (vehicle.known() && vehicle.sent(frame)) {
            heardUs = hostUs;
            double lostS = overrun.lostS(frame);
            if (lostS > 0 && simulated && phase == Phase.RUNNING && !feed.isDone()) {
                run.log()
                        .abort(String.format(
                                Locale.ROOT,
                                "%.1f s of the simulated vehicle's frames were lost, as when it outruns"
                                        + " the rig; lower its speed, or use a quieter machine",
                                lostS));
            }
            if (phase == Phase.FINDING) {
                link.follow(vehicle.systemId(), vehicle.componentId());
                phase = Phase.SETTING_UP;
                boolean loopMatters =
                        !run.spec().faults().isEmpty() && run.spec().judgesAutopilot();
                if (loopMatters) {
                    pilot.readOdometryParameters();
                }
                if (loopMatters || !parameters.isEmpty()) {
                    pilot.begin(new Manoeuvre.SetParameters(parameters));
                }
            }
        }
    }

    private void tick(long hostUs) {
        if (phase == Phase.OVER) {
            return;
        }
        simulated |= pilot.isHarmless();
        if (phase == Phase.LEAVING) {
            leave(hostUs);
        } else {
            attend(hostUs);
        }
        if (!loop.failure().isDone()) {
            feed.tick(hostUs);
        }
    }

    private void attend(long hostUs) {
        if (interrupted) {
            run.log().abort("interrupted");
        }
        if (!loop.failure().isDone()) {
            troubles.forEach(trouble -> trouble.get().ifPresent(run.log()::abort));
        }
        if (phase != Phase.RUNNING || feed.timeS() != timeS) {
            timeS = feed.timeS();
            advancedUs = hostUs;
        }
        int patienceS = simulated || disposable ? SIMULATION_PATIENCE_S : PATIENCE_S;
        if (hostUs - Math.min(heardUs, advancedUs) > patienceS * US_PER_S) {
            run.log().abort(silence(hostUs, patienceS));
        }
        if (phase == Phase.SETTING_UP && pilot.progress() == Pilot.Progress.FAILED) {
            run.log().abort("setting the source's parameters failed: " + pilot.failure());
        }
        if (feed.isDone() || loop.failure().isDone()) {
            phase = Phase.LEAVING;
            calmUs = hostUs;
            if (!disposable) {
                pilot.finish();
            }
        } else if (phase == Phase.SETTING_UP && pilot.progress() == Pilot.Progress.DONE) {
            phase = Phase.RUNNING;
            feed.start();
        }
    }

    private String silence(long hostUs, int patienceS) {
        String trouble = link.trouble() == null ? "" : " (" + link.trouble() + ")";
        if (phase == Phase.FINDING) {
            return "no vehicle was heard on " + link.address() + " within " + patienceS + " s" + trouble;
        }
        return hostUs - heardUs > patienceS * US_PER_S / 2
                ? "the vehicle on " + link.address() + " fell silent for " + patienceS + " s" + trouble
                : "the vehicle's clock stood still for " + patienceS + " s; waiting for " + feed.waitingFor();
    }

    private void leave(long hostUs) {
        if (!interrupted) {
            calmUs = hostUs;
        } else {
            pilot.hurry();
        }
        boolean gaveUp =
                hostUs - heardUs > PATIENCE_S * US_PER_S || hostUs - calmUs > INTERRUPTED_PATIENCE_S * US_PER_S;
        if (!disposable && pilot.progress() == Pilot.Progress.UNDER_WAY && !gaveUp) {
            return;
        }
        phase = Phase.OVER;
        try {
            if (!disposable && pilot.progress() != Pilot.Progress.DONE) {
                reportLeftovers();
            }
        } finally {
            over.complete(true);
        }
    }

    private void reportLeftovers() {
        List<String> unrestored = pilot.parameters().unrestored();
        if (pilot.progress() == Pilot.Progress.FAILED) {
            run.log().invalidate("the vehicle was not left as it was found: " + pilot.failure());
        } else if (!unrestored.isEmpty()) {
            run.log()
                    .invalidate("the vehicle stopped answering; put these parameters back yourself: "
                            + String.join(" ", unrestored));
        }
    }

    @Override
    public void close() {
        links.forEach(Link::close);
        loop.close();
    }
}
