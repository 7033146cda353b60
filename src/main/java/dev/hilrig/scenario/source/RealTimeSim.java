package dev.hilrig.scenario.source;

import dev.hilrig.link.Link;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkLoop;
import dev.hilrig.link.LinkSettings;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.RunFeed;
import dev.hilrig.scenario.model.VehicleConnection;
import dev.hilrig.sim.SimSetup;
import java.util.concurrent.CompletableFuture;

/** Plays the simulator on the host's clock, with a UDP socket on loopback between it and the bridge. */
final class RealTimeSim {
    private static final long TICK_US = 1000;

    /** After a stall it catches up a little at a time, or the socket's buffer would overflow. */
    private static final int MOST_STEPS_A_TICK = 4;

    private final LinkLoop loop;
    private final SimVehicle vehicle;
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private FrameSink toRun = (hostUs, frame) -> {};
    private long behindHostUs;

    private RealTimeSim(Run run, SimSetup setup, LinkLoop loop) {

        this.loop = loop;
        vehicle = new SimVehicle(run, setup);
    }

    static void play(Run run, SimSetup setup) {
        try (LinkLoop loop = new LinkLoop()) {
            new RealTimeSim(run, setup, loop).play(run);
        }
    }

    private void play(Run run) {
        DropCounters drops = new DropCounters();
        LinkAddress anyPort = LinkAddress.parse("udpin:127.0.0.1:0");
        try (Link bridgeLink = Link.create(
                loop,
                anyPort,
                new LinkSettings(drops, null, text -> {}),
                (hostUs, frame) -> toRun.accept(hostUs, frame))) {
            RunFeed feed = run.connect(VehicleConnection.harmless(bridgeLink, vehicle.pilot(), drops));
            toRun = feed.input();
            bridgeLink.start();
            LinkAddress bridge = LinkAddress.parse("udpout:127.0.0.1:" + bridgeLink.localPort());
            try (Link link =
                    Link.open(loop, bridge, new LinkSettings(new DropCounters(), null, text -> {}), vehicle.port())) {
                loop.run(() -> start(link, feed));
                CompletableFuture.anyOf(done, loop.failure()).join();
            }
        }
    }

    private void start(Link link, RunFeed feed) {
        vehicle.sendTo(link);
        behindHostUs = loop.nowUs() - vehicle.hostUs();
        feed.start();
        feed.tick(loop.nowUs());
        loop.every(TICK_US, () -> tick(feed));
    }

    private void tick(RunFeed feed) {
        for (int i = 0;
                i < MOST_STEPS_A_TICK && vehicle.hostUs() + behindHostUs < loop.nowUs() && !feed.isDone();
                i++) {
            vehicle.step(feed);
        }
        feed.tick(loop.nowUs());
        if (feed.isDone()) {
            done.complete(true);
        }
    }
}
