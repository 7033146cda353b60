package dev.hilrig.bridge.live;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.config.InputException;
import dev.hilrig.link.Link;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkLoop;
import dev.hilrig.link.LinkSettings;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Ping;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The core on a live link. It runs on the link's loop, so other threads reach it through {@link #loop()}, or after
 * {@link #close()}.
 */
public final class LiveBridge implements AutoCloseable {
    private static final long TICK_US = 100_000;

    private final LinkLoop loop;
    private final LiveSettings settings;
    private final DropCounters drops = new DropCounters();
    private final List<Link> forwards = new ArrayList<>();
    private final TrafficMeter meter;
    private final Bridge bridge;
    private final @Nullable UnderTest underTest;
    private @Nullable Link link;
    private @Nullable Recorder recorder;
    private @Nullable Future<?> ticks;
    private boolean following;
    private boolean closed;

    private LiveBridge(LinkLoop loop, LiveSettings settings, CoreFactory core, boolean tested) {
        this.loop = loop;
        this.settings = settings;
        meter = new TrafficMeter(this::nowUs);
        bridge = core.create(this::fromCore, drops);
        bridge.addObserver(meter);
        underTest = tested ? new UnderTest(bridge) : null;
    }

    /** Builds the core and opens its links. {@link WarmUp} before this makes the first estimates as quick as the rest. */
    public static LiveBridge start(LiveSettings settings, CoreFactory core) {
        return start(settings, core, false);
    }

    /** With {@code tested}, it is the estimator of a scenario; see {@link UnderTest}. */
    public static LiveBridge start(LiveSettings settings, CoreFactory core, boolean tested) {
        LinkLoop loop = new LinkLoop();
        LiveBridge live = null;
        try {
            live = new LiveBridge(loop, settings, core, tested);
            live.open();
            return live;
        } catch (RuntimeException e) {
            if (live != null) {
                live.close();
            }
            loop.close();
            throw e;
        }
    }

    public Bridge bridge() {
        return bridge;
    }

    public LinkLoop loop() {
        return loop;
    }

    /** The link to the vehicle. */
    public Link link() {
        if (link == null) {
            throw new IllegalStateException("the link is not open yet");
        }
        return link;
    }

    /** Tells the listener, on the loop's thread, how long each estimate took from its IMU frame being read to being written. */
    public void onLatencyUs(LongConsumer listener) {
        loop.run(() -> meter.onLatencyUs = listener);
    }

    /**
     * The present status, or the final one after closing. Do not call it on the loop's thread while another thread
     * closes the bridge.
     */
    public synchronized LiveStatus status() {
        return closed ? readStatus() : loop.call(this::readStatus);
    }

    /** Closes the links and finishes the recording; then throws what the core threw, if it did. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        if (ticks != null) {
            ticks.cancel(false);
        }
        loop.run(() -> {
            forwards.forEach(Link::close);
            if (link != null) {
                link.close();
            }
        });
        if (recorder != null) {
            recorder.close();
        }
        loop.close();
    }

    private void open() {
        if (bridge.settings().listenOnly() && settings.address().kind() == LinkAddress.Scheme.UDP_OUT) {
            throw new InputException("a bridge that only listens would never be found over " + settings.address()
                    + ", where it must speak first; use udpin");
        }
        Path recording = settings.recording();
        if (recording != null) {
            recorder = Recorder.create(
                    recording,
                    drops,
                    text -> loop.execute(() -> settings.notices().accept(text)));
            bridge.addObserver(recorder);
        }
        LinkSettings shared = new LinkSettings(drops, settings.key(), settings.notices());
        for (LinkAddress address : settings.forwards()) {
            Link forward = Link.create(loop, address, shared, this::fromGroundStation);
            loop.run(() -> forwards.add(forward));
            forward.start();
        }
        Link toVehicle = Link.create(loop, settings.address(), shared, this::fromVehicleLink);
        loop.run(() -> link = toVehicle);
        toVehicle.start();
        ticks = loop.every(TICK_US, () -> bridge.tick(nowUs()));
    }

    private long nowUs() {
        return underTest == null ? loop.nowUs() : underTest.timeUs(loop.nowUs());
    }

    private void fromVehicleLink(long hostUs, Frame frame) {
        if (underTest != null) {
            underTest.hear(frame);
            if (frame.messageId() == Ping.ID) {
                // The rig waits for the answer, which comes last, so nothing is gained by waking it sooner.
                link().batchReplies();
            }
        }
        bridge.accept(underTest == null ? hostUs : underTest.timeUs(hostUs), frame);
        Vehicle vehicle = bridge.vehicle();
        if (!following && vehicle.known()) {
            following = true;
            link().follow(vehicle.systemId(), vehicle.componentId());
            if (frame.isSigned() && settings.key() == null && !bridge.settings().listenOnly()) {
                settings.notices().accept("the vehicle signs its frames, so it may ignore ours; give --signing-key");
            }
        }
        for (int i = 0; i < forwards.size(); i++) {
            if (hasBridgeIds(frame)) {
                drops.add(Drop.NOT_FORWARDED);
            } else {
                forwards.get(i).relay(frame);
            }
        }
    }

    private void fromCore(long hostUs, Frame frame) {
        link().accept(hostUs, frame);
        for (int i = 0; i < forwards.size(); i++) {
            forwards.get(i).accept(hostUs, frame);
        }
    }

    /** Drops frames that carry the vehicle's ids or the bridge's: they are echoed or spoofed, and could loop. */
    private void fromGroundStation(long hostUs, Frame frame) {
        if (link == null || bridge.settings().listenOnly() || bridge.vehicle().sent(frame) || hasBridgeIds(frame)) {
            drops.add(Drop.NOT_FORWARDED);
        } else {
            link.relay(frame);
            bridge.relayed(hostUs, frame);
        }
    }

    private boolean hasBridgeIds(Frame frame) {
        Vehicle vehicle = bridge.vehicle();
        return frame.componentId() == Bridge.COMPONENT_ID
                && (!vehicle.known() || frame.systemId() == vehicle.systemId());
    }

    private LiveStatus readStatus() {
        return LiveStatus.of(nowUs(), bridge, waitingFor(), meter, recorder == null ? 0 : recorder.bytesWritten());
    }

    private String waitingFor() {
        String trouble = link().trouble();
        if (trouble != null) {
            return settings.address() + " (" + trouble + ")";
        }
        if (meter.framesIn == 0 && drops.get(Drop.UNSIGNED) + drops.get(Drop.BAD_SIGNATURE) > 0) {
            return "frames that are signed with our key";
        }
        if (meter.framesIn == 0 && drops.get(Drop.JUNK_BYTE) > 2 * Frame.MAX_LENGTH) {
            return "MAVLink: bytes arrive, but no frames"
                    + (settings.address().isSerial()
                            ? " (is " + settings.address().number() + " baud right?)"
                            : "");
        }
        return bridge.waitingFor() + link().silenceAdvice();
    }
}
