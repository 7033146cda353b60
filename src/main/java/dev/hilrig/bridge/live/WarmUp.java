package dev.hilrig.bridge.live;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.config.InputException;
import dev.hilrig.link.Link;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkSettings;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.RawImu;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Runs a throwaway bridge against a made-up vehicle on loopback, so that loading and compiling are over before a real vehicle
 * waits for an estimate. Nothing of it reaches the real link, core or recording.
 */
public final class WarmUp {
    private static final long DURATION_US = 12_000_000;
    private static final long STEP_US = 10_000;
    private static final long TIMEOUT_SECONDS = 5;
    private static final long CONNECT_POLL_US = 5000;

    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private final RestingVehicle vehicle;
    private final Bridge core;

    private WarmUp(Link link, Bridge core) {
        this.core = core;
        vehicle = new RestingVehicle(Math.max(1, core.settings().systemId()), STEP_US, link);
    }

    /**
     * Takes about a second.
     *
     * @param real the settings that the real bridge will have
     * @param core builds a core like the real one, but with observers that nobody reads
     */
    public static void run(LiveSettings real, CoreFactory core) {
        run(real, core, status -> {});
    }

    /** Also hands the throwaway bridge's last status to whatever will show the real one's. */
    public static void run(LiveSettings real, CoreFactory core, Consumer<LiveStatus> display) {
        if (real.recording() != null) {
            Recorder.refuseExisting(real.recording());
        }
        boolean udp = real.address().kind().isUdp();
        LiveSettings settings =
                LiveSettings.on(LinkAddress.parse(udp ? "udpin:0" : "tcpin:0")).withKey(real.key());
        try (LiveBridge live = LiveBridge.start(settings, core);
                Link link = Link.open(
                        live.loop(),
                        LinkAddress.parse(
                                (udp ? "udpout:" : "tcp:") + live.link().localPort()),
                        new LinkSettings(new DropCounters(), real.key(), text -> {}),
                        (hostUs, frame) -> {})) {
            new WarmUp(link, live.bridge()).play(live);
            display.accept(live.status());
        } catch (InputException noLoopback) {
            // Skip the warm-up. If the problem also affects the real link, opening that link reports it.
            return;
        }
    }

    private void play(LiveBridge live) {
        live.loop()
                .run(() -> core.addObserver(new BridgeObserver() {
                    @Override
                    public void frameIn(long hostUs, Frame frame) {
                        if (frame.messageId() == RawImu.ID) {
                            live.loop().execute(WarmUp.this::next);
                        }
                    }
                }));
        live.loop().every(CONNECT_POLL_US, () -> {
            if (!core.vehicle().known()) {
                vehicle.heartbeat();
            } else if (vehicle.timeUs() == 0) {
                next();
            }
        });
        CompletableFuture.anyOf(
                        done.completeOnTimeout(false, TIMEOUT_SECONDS, TimeUnit.SECONDS),
                        live.loop().failure())
                .join();
    }

    /** Sends the next step. It is called when the last step's RAW_IMU arrives, so that frames never queue. */
    private void next() {
        if (vehicle.timeUs() < DURATION_US) {
            vehicle.step();
        } else {
            done.complete(true);
        }
    }
}
