package dev.hilrig.sim.fc;

import dev.hilrig.autopilot.Pilot;
import dev.hilrig.link.Link;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkLoop;
import dev.hilrig.link.LinkSettings;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.sim.DemoFlight;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.physics.Truth;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A virtual flight controller on a real link, kept in step with the wall clock from now until it is closed. */
public final class LiveVehicle implements AutoCloseable {
    /** After a longer stall, such as a suspended laptop, it goes on from where it was and does not flood the link. */
    private static final long MAX_CATCH_UP_US = 1_000_000;

    private final LinkLoop loop = new LinkLoop();
    private final VirtualFlightController controller;
    private final Link link;
    private final @Nullable DemoFlight demoFlight;
    private final long stepUs;
    private long dueUs;
    private long skippedUs;

    /** With {@code flyDemo} it flies a {@link DemoFlight}; without, it stands until it is flown over the link. */
    public LiveVehicle(SimSetup setup, boolean flyDemo, LinkAddress address, LinkSettings settings) {
        stepUs = setup.stepUs();
        controller = new VirtualFlightController(setup, this::send);
        demoFlight = flyDemo ? new DemoFlight(setup.vehicle(), controller.pilot()) : null;
        link = Link.create(loop, address, settings, controller);
        try {
            link.start();
        } catch (RuntimeException e) {
            loop.close();
            throw e;
        }
        dueUs = loop.nowUs();
        loop.every(stepUs, this::catchUp);
    }

    /** Completes if the simulation throws; {@link #close()} then throws it again. */
    public CompletableFuture<Throwable> failure() {
        return loop.failure();
    }

    /** One line on the vehicle, and on what it has received. */
    public String status() {
        return loop.call(() -> {
            Truth truth = controller.simulation().truth();
            Pilot pilot = controller.pilot();
            return String.format(
                            Locale.ROOT,
                            "%.0f s: %s, %.1f m up, %.1f m/s; heard %d bytes and %d ODOMETRY, %d fit to fuse",
                            truth.timeS,
                            controller.armed() ? "armed" : "disarmed",
                            Math.abs(truth.heightM()) < 0.05 ? 0 : truth.heightM(),
                            truth.velocityMS.norm(),
                            link.bytesIn(),
                            controller.odometryHeard(),
                            controller.odometryFusable())
                    + (pilot.progress() == Pilot.Progress.FAILED ? "; " + pilot.failure() : "")
                    + (skippedUs > 0 ? "; stalls cost " + Math.round(skippedUs / 1e6) + " s" : "");
        });
    }

    @Override
    public void close() {
        link.close();
        loop.close();
    }

    private void send(long hostUs, Frame frame) {
        link.accept(hostUs, frame);
    }

    private void catchUp() {
        long nowUs = loop.nowUs();
        if (nowUs - dueUs > MAX_CATCH_UP_US) {
            skippedUs += nowUs - dueUs;
            dueUs = nowUs;
        }
        // Half a step of slack, so that a timer that fires a little early does not put its step off to the next.
        for (; dueUs <= nowUs + stepUs / 2; dueUs += stepUs) {
            if (demoFlight != null) {
                demoFlight.poll();
            }
            controller.step();
        }
    }
}
