package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.backend.VisionListener;
import dev.hilrig.sim.physics.Multirotor;
import dev.hilrig.sim.physics.Truth;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ClosedByInterruptException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs the physics, the telemetry and the rig in turn, on one thread and on the physics' clock. A busy host then slows them all
 * down together, and changes nothing else.
 */
abstract class Lockstep implements VehicleLink, AutoCloseable {
    /** How long one wait for the autopilot lasts, before the rig looks whether it has ended. */
    static final int POLL_MS = 100;

    private static final long PATIENCE_NS = TimeUnit.SECONDS.toNanos(120);
    /** Sleeps are coarse, so the pace is kept only to within this. */
    private static final long SLACK_NS = 2_000_000;

    private static final byte[] IPV4_LOOPBACK = {127, 0, 0, 1};

    final DropCounters drops = new DropCounters();
    private final Run run;
    private final double speed;
    private final long epochUs;
    private final long startNs = System.nanoTime();
    private final boolean onHostClock;
    private final List<Closeable> sockets = new ArrayList<>();
    private long dueNs = startNs;

    Lockstep(Run run, SimSetup setup, double speed) {
        this.run = run;
        this.speed = speed;
        epochUs = setup.site().date().toEpochMilli() * 1000;
        onHostClock = run.spec().needsRealTime();
    }

    static InetSocketAddress loopback(int port) throws IOException {
        return new InetSocketAddress(InetAddress.getByAddress(IPV4_LOOPBACK), port);
    }

    /** Closes it along with this. */
    <T extends Closeable> T own(T socket) {
        sockets.add(socket);
        return socket;
    }

    abstract Multirotor multirotor();

    abstract void onVision(VisionListener listener);

    private Truth truth() {
        return multirotor().truth();
    }

    /** Takes one step of the physics, and gives the session its frames and its tick. False if the autopilot was not ready for one. */
    abstract boolean step(VehicleSession session) throws IOException;

    /** How many times faster than real time it may run at the moment. */
    double speedLimit() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public String where() {
        return "its telemetry link";
    }

    /** Latency is real only on the host's clock, so a scenario that judges it gets that one. */
    long nowUs() {
        return epochUs + (onHostClock ? (System.nanoTime() - startNs) / 1000 : Math.round(truth().timeS * 1e6));
    }

    void play(VehicleSession session, ParameterSet setUp) throws IOException {
        session.begin(nowUs(), setUp);
        long steppedNs = System.nanoTime();
        try {
            while (!session.over().isDone() && !Thread.currentThread().isInterrupted()) {
                double beforeS = truth().timeS;
                if (step(session)) {
                    steppedNs = System.nanoTime();
                    pace(steppedNs, truth().timeS - beforeS);
                } else if (System.nanoTime() - steppedNs > PATIENCE_NS) {
                    run.log().abort("the autopilot took no step of the physics for 120 s");
                    return;
                } else if (System.nanoTime() - steppedNs > POLL_MS * 1_000_000L) {
                    session.lookForTrouble();
                    if (session.feed().isDone()) {
                        return;
                    }
                }
            }
        } catch (ClosedByInterruptException e) {
            Thread.currentThread().interrupt();
        }
        if (!session.over().isDone()) {
            run.log().abort("interrupted");
        }
    }

    /** Time lost to a stall is not made up. */
    private void pace(long nowNs, double stepS) {
        dueNs = Math.max(dueNs, nowNs - SLACK_NS) + Math.round(stepS * 1e9 / Math.min(speed, speedLimit()));
        if (dueNs - nowNs > (onHostClock ? 0 : SLACK_NS)) {
            LockSupport.parkNanos(dueNs - nowNs);
        }
    }

    @Override
    public void close() throws IOException {
        for (Closeable socket : sockets) {
            socket.close();
        }
    }
}
