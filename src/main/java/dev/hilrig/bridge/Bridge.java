package dev.hilrig.bridge;

import static dev.hilrig.bridge.Vehicle.SILENCE_US;

import dev.hilrig.autopilot.WantedReports;
import dev.hilrig.log.LogSink;
import dev.hilrig.log.UnreadName;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.inbound.DecodedSink;
import dev.hilrig.mavlink.inbound.SensorDecoder;
import dev.hilrig.mavlink.inbound.VisionDecoder;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.VisionChoice;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.Severity;
import dev.hilrig.sensor.selection.SensorSource;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The core: timestamped frames in, estimates and frames out. It reads no clock and starts no thread, and one thread at a
 * time may use it. Its estimates depend on the inbound frames and their times alone, so a recording replays bit for bit.
 */
public final class Bridge implements LogSink {
    /** MAV_COMP_ID_VISUAL_INERTIAL_ODOMETRY. The core sends as this component of the vehicle's system. */
    public static final int COMPONENT_ID = 197;

    private static final long EARLIEST_DATE_US =
            Instant.parse("2005-01-01T00:00:00Z").toEpochMilli() * 1000;
    private static final long LATEST_DATE_US =
            Instant.parse("2100-01-01T00:00:00Z").toEpochMilli() * 1000;

    private final Observers observers = new Observers();
    private final Vehicle vehicle = new Vehicle();
    private final LocalEstimate outgoing = new LocalEstimate();
    private final BridgeSettings settings;
    private final Navigator navigator;
    private final DropCounters drops;
    private final Hooks hooks;
    private final Origin origin;
    private final Outbound outbound;
    private final SensorDecoder sensors;
    private final @Nullable VisionDecoder vision;
    private final Equipment equipment;
    private final Router router;
    private long nowUs;
    private long dateUs;
    private boolean datedByVehicle;
    private boolean navigating = true;

    public Bridge(BridgeSettings settings, Navigator navigator, FrameSink out) {
        this(settings, navigator, out, new DropCounters());
    }

    /** A core that counts what it discards in its link's counters. */
    public Bridge(BridgeSettings settings, Navigator navigator, FrameSink out, DropCounters drops) {
        this.settings = settings;
        this.navigator = navigator;
        this.drops = drops;
        Hook<Frame> sending = new Hook<>((hostUs, frame) -> {
            out.accept(hostUs, frame);
            observers.frameOut(hostUs, frame);
        });
        origin = new Origin(settings.origin(), navigator::setPlace);
        outbound = new Outbound(settings, vehicle, sending::pass, observers);
        DecodedSink decoded = new Decoded();
        sensors = new SensorDecoder(vehicle.clock(), drops, decoded);
        VisionChoice choice = navigator.tuning().vision();
        vision = choice.use()
                ? new VisionDecoder(choice.message(), choice.componentId(), sensors, drops, observers::notice)
                : null;
        equipment = new Equipment(navigator, sensors, vehicle, outbound);
        sensors.selection().onChange(change -> observers.notice(nowUs, change.text()));
        router = new Router(
                settings.systemId(), vehicle, origin, sensors, vision, decoded, equipment, outbound, observers, drops);
        hooks = new Hooks(new Hook<>(this::route), new Hook<>(this::navigate), new Hook<>(outbound::estimate), sending);
        router.onAutopilot(autopilot -> navigator.expectImuLag(autopilot.imuLagS()));
        router.onReplacement(navigator::restart);
        navigator.onAided(status -> observers.aided(nowUs, status));
        navigator.onNotice(text -> observers.notice(nowUs, text));
    }

    /** A core for a log: it follows the first vehicle, and sends nothing. */
    public static Bridge listening(Navigator navigator) {
        return listening(BridgeSettings.DEFAULT, navigator);
    }

    /** A core that sends nothing, whatever the settings say. */
    public static Bridge listening(BridgeSettings settings, Navigator navigator) {
        return new Bridge(settings.withListenOnly(true), navigator, (hostUs, frame) -> {});
    }

    @Override
    public void accept(long hostUs, Frame frame) {
        if (router.isCopy(hostUs, frame)) {
            drops.add(Drop.COPY);
            observers.copyIn(hostUs, frame);
        } else {
            hooks.inbound.pass(hostUs, frame);
        }
    }

    /** Takes a sample that did not come as MAVLink. An IMU's stamp sets the vehicle's clock, as a message's would. */
    @Override
    public void sample(long hostUs, Sample sample) {
        nowUs = hostUs;
        sensors.readyMade(hostUs, sample);
    }

    @Override
    public void reading(long hostUs, Sample sample, SensorSource source, boolean healthy) {
        nowUs = hostUs;
        sensors.readyMade(hostUs, sample, source, healthy);
    }

    @Override
    public void primary(Sensor sensor, int instance) {
        sensors.selection().of(sensor).setPrimary(instance);
    }

    @Override
    public void unread(UnreadName name) {
        equipment.unread(name);
    }

    @Override
    public void parameter(String name, double value) {
        equipment.loggedParameter(name, value);
    }

    @Override
    public void firmware(String description) {
        equipment.firmware(description);
    }

    /** Shows the observers a reference that did not come as MAVLink. */
    @Override
    public void reference(long hostUs, Reference reference) {
        observers.reference(hostUs, reference);
    }

    /** Takes the vehicle's date, which overrides the host's or a log's. Only the first plausible one is used. */
    @Override
    public void date(long unixUs) {
        if (!datedByVehicle && setDate(unixUs)) {
            datedByVehicle = true;
        }
    }

    @Override
    public void imuLag(double lagS) {
        navigator.expectImuLag(lagS);
    }

    @Override
    public void text(long hostUs, Severity severity, String text) {
        observers.vehicleText(hostUs, severity, text);
    }

    /** Sends the heartbeats and stream requests that are due. Call it about ten times a second. */
    public void tick(long hostUs) {
        nowUs = hostUs;
        outbound.tick(hostUs, !navigating || navigator.estimate().aligned, origin.acceptsVehicleOrigin());
        equipment.tick(hostUs);
    }

    /**
     * Sends a {@link dev.hilrig.mavlink.Message} or one of io.dronefleet.mavlink's, with the core's ids and sequence
     * numbers.
     */
    public void send(long hostUs, Object message) {
        outbound.send(hostUs, message);
    }

    /** Asks the vehicle for these too, from now on. */
    public void request(WantedReports reports) {
        outbound.request(reports);
    }

    /** Shows the observers a frame that another part of the rig has sent, so that it is recorded with the rest. */
    public void witness(long hostUs, Frame frame) {
        observers.frameOut(hostUs, frame);
    }

    /** Puts the navigator aside: it gets no more samples, and estimates come through the port. */
    public EstimatePort replaceNavigator() {
        navigating = false;
        return new EstimatePort(observers, hooks, origin, router);
    }

    /** Takes a ground station's frame that has just been passed on to the vehicle. */
    public void relayed(long hostUs, Frame frame) {
        outbound.fromGroundStation(hostUs, frame);
    }

    public void addObserver(BridgeObserver observer) {
        observers.add(observer);
    }

    public void removeObserver(BridgeObserver observer) {
        observers.remove(observer);
    }

    public Hooks hooks() {
        return hooks;
    }

    public BridgeSettings settings() {
        return settings;
    }

    public Vehicle vehicle() {
        return vehicle;
    }

    /** The system ids of the vehicles that were heard and not followed, such as "2, 7"; empty if none. */
    public String otherVehicles() {
        return router.otherVehicles();
    }

    public Origin origin() {
        return origin;
    }

    public Navigator navigator() {
        return navigator;
    }

    public Estimate estimate() {
        return navigator.estimate();
    }

    public DropCounters drops() {
        return drops;
    }

    public Equipment equipment() {
        return equipment;
    }

    /** Which sensors are in use, and how the vehicle's clocks differ. */
    public SensorDecoder sensors() {
        return sensors;
    }

    /** Which stream of poses is fused; null unless the tuning asks for one. */
    public @Nullable VisionDecoder vision() {
        return vision;
    }

    /** The date of the flight in microseconds of Unix time; 0 while it is not known. */
    public long dateUs() {
        return dateUs;
    }

    /** The most estimates that go out each second: the rate that was set, or less if the link cannot carry it. */
    public double outputRateHz() {
        return outbound.rateHz();
    }

    /** What is missing, in words that follow "waiting for"; empty while the whole estimate is valid and fresh. */
    public String waitingFor() {
        if (!vehicle.known() && !vehicle.clockKnown()) {
            return router.missingVehicle();
        }
        if (vehicle.known() && nowUs - vehicle.heardHostUs() > SILENCE_US) {
            return String.format(Locale.ROOT, "the vehicle, silent for %.0f s", (nowUs - vehicle.heardHostUs()) / 1e6);
        }
        if (!vehicle.clockKnown()) {
            return "IMU messages (RAW_IMU, HIGHRES_IMU or SCALED_IMU), which "
                    + (settings.listenOnly() ? "a bridge that only listens cannot ask for" : "have been asked for");
        }
        if (vehicle.clock().sinceNewestUs(nowUs) > SILENCE_US) {
            return "IMU messages, which have stopped or whose stamps no longer advance";
        }
        return navigating ? navigator.waitingFor() : "the estimator";
    }

    private void route(long hostUs, Frame frame) {
        nowUs = hostUs;
        observers.frameIn(hostUs, frame);
        router.accept(hostUs, frame);
    }

    private void navigate(long hostUs, Sample sample) {
        if (dateUs == 0) {
            setDate(hostUs);
        }
        observers.sample(hostUs, sample);
        long beforeUs = navigator.estimate().timeUs;
        if (navigating) {
            navigator.accept(sample);
        }
        Estimate estimate = navigator.estimate();
        if (sample instanceof GpsSample fix) {
            origin.offer(fix);
        } else if (sample instanceof ImuSample && estimate.aligned && estimate.timeUs != beforeUs) {
            origin.offer(estimate);
            if (outbound.isDue(estimate.timeUs)) {
                hooks.outgoing.pass(hostUs, outgoing.set(estimate, origin));
            }
            observers.estimate(hostUs, estimate);
        }
    }

    private boolean setDate(long unixUs) {
        boolean plausible = unixUs > EARLIEST_DATE_US && unixUs < LATEST_DATE_US;
        if (plausible) {
            dateUs = unixUs;
            navigator.setDate(unixUs);
        }
        return plausible;
    }

    private final class Decoded implements DecodedSink {
        @Override
        public void sample(long hostUs, Sample sample) {
            equipment.selected(sample);
            hooks.samples.pass(hostUs, sample);
        }

        @Override
        public void reference(long hostUs, Reference reference) {
            observers.reference(hostUs, reference);
        }

        @Override
        public void date(long unixUs) {
            Bridge.this.date(unixUs);
        }

        @Override
        public void rebooted(long hostUs) {
            vehicle.countReboot();
            navigator.restart();
            router.restart();
            outbound.restart();
            observers.rebooted(hostUs);
            observers.notice(hostUs, "the vehicle's clock started again, as after a reboot; aligning afresh");
        }
    }
}
