package dev.hilrig.bridge.live;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.config.InputException;
import dev.hilrig.link.Link;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkSettings;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.mavlink.message.Timesync;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Runs a throwaway bridge against a made-up vehicle on loopback, so that loading and compiling are over before a real vehicle
 * waits for an estimate. Nothing of it reaches the real link, core or recording.
 */
public final class WarmUp {
    private static final int STEPS = 1200;
    private static final long STEP_US = 10_000;
    private static final long PATIENCE_SECONDS = 5;
    private static final long CONNECT_POLL_US = 5000;

    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private final SplittableRandom noise = new SplittableRandom(1);
    private final Link link;
    private final FrameWriter writer;
    private final Bridge core;
    private int step;

    private WarmUp(Link link, Bridge core) {
        this.link = link;
        this.core = core;
        writer = new FrameWriter(Math.max(1, core.settings().systemId()), 1);
    }

    /**
     * Takes about a second.
     *
     * @param real the settings that the real bridge will have
     * @param core builds a core like the real one, but with observers that nobody reads
     */
    public static void run(LiveSettings real, CoreFactory core) {
        if (real.recording() != null) {
            Recorder.refuseExisting(real.recording());
        }
        LinkAddress.Kind kind = real.address().kind();
        boolean udp = kind == LinkAddress.Kind.UDP_IN || kind == LinkAddress.Kind.UDP_OUT;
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
        } catch (InputException noLoopback) {
            // The real start says what is wrong, if it matters there.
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
                heartbeat();
            } else if (step == 0) {
                next();
            }
        });
        CompletableFuture.anyOf(
                        done.completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS),
                        live.loop().failure())
                .join();
        live.status();
    }

    /** One step of a vehicle at rest. Its RAW_IMU comes last, and calls for the next step when it arrives. */
    private void next() {
        if (++step > STEPS) {
            done.complete(true);
            return;
        }
        long timeUs = step * STEP_US;
        if (step % 10 == 0) {
            slowSensors(timeUs);
        }
        if (step % 100 == 0) {
            heartbeat();
            askTime(timeUs);
        }
        RawImu imu = new RawImu();
        imu.timeUs = timeUs;
        imu.accelMg.set(jitter(), jitter(), jitter() - 1000);
        imu.gyroMradS.set(jitter(), jitter(), jitter());
        imu.magMgauss.set(jitter() + 215, jitter() + 12, jitter() + 430);
        link.accept(0, writer.write(imu));
    }

    private void heartbeat() {
        Heartbeat heartbeat = new Heartbeat();
        heartbeat.type = 2;
        heartbeat.autopilot = 3;
        link.accept(0, writer.write(heartbeat));
    }

    private void slowSensors(long timeUs) {
        ScaledPressure pressure = new ScaledPressure();
        pressure.timeBootMs = timeUs / 1000;
        pressure.pressureHpa = 955 + jitter() / 100;
        link.accept(0, writer.write(pressure));

        GpsRawInt fix = new GpsRawInt();
        fix.timeUs = timeUs;
        fix.fixType = 3;
        fix.satellites = 12;
        fix.latDegE7 = 474_000_000 + (int) jitter();
        fix.lonDegE7 = 85_000_000;
        fix.altMm = 500_000;
        fix.hdopE2 = 100;
        fix.vdopE2 = 100;
        link.accept(0, writer.write(fix));
    }

    private void askTime(long timeUs) {
        Timesync request = new Timesync();
        request.ts1Ns = timeUs * 1000;
        link.accept(0, writer.write(request));
    }

    private double jitter() {
        return noise.nextDouble(-2, 2);
    }
}
