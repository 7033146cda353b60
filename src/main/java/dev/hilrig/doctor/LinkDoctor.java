package dev.hilrig.doctor;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.bridge.live.LiveBridge;
import dev.hilrig.bridge.live.LiveSettings;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.nav.Navigator;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Examines a live link for a few seconds. It asks for streams and reads parameters, but sends no estimate and sets nothing. */
public final class LinkDoctor {
    private static final long STEP_US = 100_000;
    private static final long SHORTEST_WAIT_US = 4_000_000;
    private static final long SETTLE_US = 1_000_000;
    private static final long SILENCE_US = 2_000_000;
    private static final int STEPS_BETWEEN_QUESTIONS = 10;

    private final LiveBridge live;
    private final Bridge bridge;
    private final Examination examination;
    private final long durationUs;
    private final long startUs;
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private long foundUs;
    private long measuringUs;
    private int steps;

    private LinkDoctor(LiveBridge live, double durationS) {
        this.live = live;
        bridge = live.bridge();
        examination = new Examination(bridge);
        durationUs = Math.round(durationS * 1e6);
        startUs = live.loop().nowUs();
    }

    /** Waits for a vehicle, and then measures for {@code durationS}; less if {@code stop} completes. */
    public static Diagnosis examine(
            LiveSettings link,
            BridgeSettings settings,
            Navigator navigator,
            double durationS,
            CompletableFuture<?> stop) {
        LiveBridge live = LiveBridge.start(link, (outbound, drops) -> {
            Bridge bridge = new Bridge(
                    settings.withLinkBytesPerSecond(link.address().bytesPerSecond()), navigator, outbound, drops);
            bridge.hooks().outgoing.add(next -> (hostUs, estimate) -> {});
            return bridge;
        });
        LinkDoctor doctor;
        String trouble;
        long bytes;
        try (live) {
            doctor = live.loop().call(() -> new LinkDoctor(live, durationS));
            live.loop().every(STEP_US, doctor::step);
            CompletableFuture.anyOf(doctor.done, stop, live.loop().failure()).join();
            live.loop().run(() -> doctor.done.complete(true));
            trouble = live.loop().call(doctor::trouble);
            bytes = live.link().bytesIn();
        }
        Diagnosis diagnosis = new Diagnosis();
        if (doctor.bridge.vehicle().known()) {
            String text = link.address() + (trouble == null ? "" : " dropped: " + trouble);
            diagnosis.check(trouble == null, "link", text, "Check the cable and the vehicle's power.");
            doctor.examination.report(diagnosis);
        } else if (trouble != null) {
            diagnosis.fail("link", link.address() + ": " + trouble, adviceOnOpening(link.address()));
        } else {
            explainSilence(diagnosis, link.address(), bytes, doctor.bridge);
        }
        if (diagnosis.failed() && link.address().isSerial()) {
            SerialSurvey.listPorts(diagnosis);
        }
        return diagnosis;
    }

    /** UDP and a UART have no connection to lose, so there silence is the only sign. */
    private @Nullable String trouble() {
        String trouble = live.link().trouble();
        long silentUs = live.loop().nowUs() - bridge.vehicle().heardHostUs();
        return trouble == null && bridge.vehicle().known() && silentUs > SILENCE_US
                ? Diagnosis.say("the vehicle has been silent for %.0f s", silentUs / 1e6)
                : trouble;
    }

    private void step() {
        long nowUs = live.loop().nowUs();
        if (done.isDone()) {
            return;
        }
        if (!bridge.vehicle().known()) {
            if (nowUs - startUs >= Math.max(durationUs, SHORTEST_WAIT_US)) {
                done.complete(false);
            }
            return;
        }
        if (steps++ % STEPS_BETWEEN_QUESTIONS == 0) {
            examination.parameters.ask(nowUs, examination.odometry.heard());
        }
        foundUs = foundUs == 0 ? nowUs : foundUs;
        if (measuringUs != 0) {
            examination.clock.askTime(live.loop().nowUs());
            if (nowUs - measuringUs >= durationUs) {
                done.complete(true);
            }
        } else if (nowUs - foundUs >= SETTLE_US) {
            measuringUs = nowUs;
            examination.startMeasuring(true);
        }
    }

    private static String adviceOnOpening(LinkAddress address) {
        return address.isSerial()
                ? SerialSurvey.adviceOn(address.place())
                : "Start the autopilot or the router first. ArduPilot's SITL listens on tcp:127.0.0.1:5760.";
    }

    private static void explainSilence(Diagnosis diagnosis, LinkAddress address, long bytes, Bridge bridge) {
        DropCounters drops = bridge.drops();
        if (bytes == 0) {
            diagnosis.fail("link", address + " is open, but nothing arrives", adviceOnSilence(address));
        } else if (drops.get(Drop.UNSIGNED) + drops.get(Drop.BAD_SIGNATURE) + drops.get(Drop.REPLAYED) > 0) {
            diagnosis.fail(
                    "link",
                    "frames arrive, but not signed with our key",
                    "Give both ends the same key and the time of day.");
        } else if (drops.get(Drop.NO_VEHICLE) > 0 && drops.get(Drop.JUNK_BYTE) < bytes / 2) {
            diagnosis.fail(
                    "link",
                    "MAVLink arrives, but not " + bridge.waitingFor(),
                    "A radio or a ground station is there, but not the vehicle. Check its power, and --system.");
        } else if (address.isSerial()) {
            OptionalInt baud = SerialSurvey.findBaud(address);
            diagnosis.fail(
                    "baud rate",
                    bytes + " bytes arrived at " + address.number() + " baud, but no MAVLink"
                            + (baud.isPresent() ? "; there is at " + baud.getAsInt() : ", nor at any usual rate"),
                    baud.isPresent()
                            ? "Use --link " + new LinkAddress(address.kind(), address.place(), baud.getAsInt())
                            : "Set this port of the autopilot to MAVLink, and check the ground wire.");
        } else {
            diagnosis.fail("link", bytes + " bytes arrived, but no MAVLink", "Another program may be using this port.");
        }
    }

    private static String adviceOnSilence(LinkAddress address) {
        return switch (address.kind()) {
            case SERIAL ->
                "Check the vehicle's power, that TX goes to RX, and that this port of the autopilot is set to MAVLink.";
            case UDP_IN, TCP_SERVER ->
                "Point the vehicle at this port; PX4's SITL sends to UDP 14540. To hear another machine, listen on 0.0.0.0"
                        + " and open the firewall.";
            case MULTICAST ->
                "Check the group and port, the firewall, and that the group's route leads to the vehicle's network.";
            case UDP_OUT ->
                "Check the host and port. PX4 answers only the first address that it heard, so restart it if another program"
                        + " has used that port.";
            case TCP_CLIENT ->
                "Check the host and port, and that no other program holds the vehicle's only connection.";
        };
    }
}
