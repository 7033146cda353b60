package dev.hilrig.bridge;

import dev.hilrig.autopilot.ReportPolling;
import dev.hilrig.autopilot.StreamRequests;
import dev.hilrig.autopilot.WantedReports;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.Ping;
import dev.hilrig.mavlink.message.Timesync;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Everything that the core sends to the vehicle. Nothing here feeds back into the estimate. */
final class Outbound {
    private static final int ONBOARD_CONTROLLER = 18;
    private static final int STATE_STANDBY = 3;
    private static final int STATE_ACTIVE = 4;
    private static final int RADIO_STATUS = 109;
    private static final long HEARTBEAT_US = 1_000_000;
    private static final int VERSION_2_OFFERS = 3;
    private static final int SIGNATURE_BYTES = 13;

    /** The rest of the link is left to heartbeats, answers and a ground station. */
    private static final double ESTIMATE_SHARE = 0.7;

    /** What a telemetry radio carries each way, whatever the cable to it could. */
    private static final double RADIO_BYTES_PER_SECOND = 2_500;

    private static final int SIK_SYSTEM_ID = '3';
    private static final int RADIO_REPORTS_TO_JUDGE = 3;
    private static final double FASTEST_IMU_OVER_RADIO_HZ = 100;

    private final FrameWriter writer;
    private final EstimateEncoder encoder = new EstimateEncoder();
    private final Heartbeat heartbeat = new Heartbeat();
    private final Timesync timesync = new Timesync();
    private final Ping ping = new Ping();
    private final BridgeSettings settings;
    private final Vehicle vehicle;
    private final FrameSink sink;
    private final Observers observers;
    private @Nullable StreamRequests requests;
    private @Nullable ReportPolling polling;
    private WantedReports wanted = WantedReports.NONE;
    private double linkBytesPerSecond;
    private long periodUs;
    private long dueUs;
    private long heartbeatUs = Long.MIN_VALUE / 2;
    private int version2Offers;
    private int radioReports;

    Outbound(BridgeSettings settings, Vehicle vehicle, FrameSink sink, Observers observers) {
        this.observers = observers;
        this.settings = settings;
        this.vehicle = vehicle;
        this.sink = sink;
        writer = new FrameWriter(Math.max(1, settings.systemId()), Bridge.COMPONENT_ID);
        linkBytesPerSecond = settings.linkBytesPerSecond();
        heartbeat.type = ONBOARD_CONTROLLER;
        heartbeat.autopilot = Heartbeat.NOT_AN_AUTOPILOT;
        updatePeriod();
    }

    /** Requests every stream again. Called when the vehicle is new, has rebooted or has changed its protocol. */
    void restart() {
        dueUs = 0;
        if (vehicle.known()) {
            writer.setSender(vehicle.systemId(), Bridge.COMPONENT_ID);
            writer.setVersion2(vehicle.speaksVersion2());
            requests = new StreamRequests(
                    vehicle.autopilot(),
                    vehicle.systemId(),
                    vehicle.componentId(),
                    linkBytesPerSecond,
                    settings.truthRequested(),
                    wanted.messageIds(),
                    this::send,
                    observers::notice);
            polling = new ReportPolling(wanted, vehicle.systemId(), vehicle.componentId(), this::send);
        }
        updatePeriod();
    }

    void request(WantedReports reports) {
        wanted = reports;
        restart();
    }

    private void updatePeriod() {
        int bytes = MessageCatalog.frameLength(Attitude.ID) + SIGNATURE_BYTES;
        if (writer.canCarry(Odometry.ID)) {
            bytes += MessageCatalog.frameLength(Odometry.ID) + SIGNATURE_BYTES;
        }
        periodUs = Math.round(1e6 / Math.min(settings.rateHz(), ESTIMATE_SHARE * linkBytesPerSecond / bytes));
    }

    double linkBytesPerSecond() {
        return linkBytesPerSecond;
    }

    boolean isOn() {
        return !settings.listenOnly();
    }

    /** The most estimates that go out each second. */
    double rateHz() {
        return 1e6 / periodUs;
    }

    /**
     * Detects a telemetry radio from its RADIO_STATUS, and lowers the rates to fit it. A router also forwards the
     * reports of radios on other links, so they are ignored when the IMU arrives faster than a radio could carry it.
     */
    void fromOtherSender(long hostUs, Frame frame) {
        fromGroundStation(hostUs, frame);
        if (frame.messageId() == RADIO_STATUS
                && frame.systemId() == SIK_SYSTEM_ID
                && linkBytesPerSecond > RADIO_BYTES_PER_SECOND
                && vehicle.known()
                && ++radioReports >= RADIO_REPORTS_TO_JUDGE
                && vehicle.imuRateHz() < FASTEST_IMU_OVER_RADIO_HZ) {
            linkBytesPerSecond = RADIO_BYTES_PER_SECOND;
            restart();
            tellRate(hostUs);
        }
    }

    void fromGroundStation(long hostUs, Frame frame) {
        if (requests != null) {
            requests.overheard(hostUs, frame);
        }
    }

    /** Tells the user if the link limits the estimates to less than the rate that was set. */
    void tellRate(long hostUs) {
        if (isOn() && rateHz() < 0.99 * settings.rateHz()) {
            String limit =
                    linkBytesPerSecond < settings.linkBytesPerSecond() ? "the telemetry radio" : "this baud rate";
            observers.notice(
                    hostUs, String.format(Locale.ROOT, "%s carries only %.1f estimates a second", limit, rateHz()));
        }
    }

    void fromVehicle(long hostUs, Frame frame) {
        if (requests == null || polling == null) {
            return;
        }
        int id = frame.messageId();
        long vehicleUs = vehicle.clockKnown() ? vehicle.imuTimeUs() : hostUs;
        requests.heard(hostUs, vehicleUs, frame);
        polling.heard(hostUs, vehicleUs, id);
        if (id == Timesync.ID) {
            answerTimesync(hostUs, frame);
        }
    }

    /**
     * Answers with the vehicle's time, which also stamps the estimates. There is no answer until that time is known.
     */
    private void answerTimesync(long hostUs, Frame frame) {
        timesync.decode(frame);
        if (timesync.tc1Ns == 0 && vehicle.clockKnown()) {
            timesync.tc1Ns = Math.max(1, vehicle.timeUs(hostUs) * 1000);
            timesync.targetSystem = vehicle.systemId();
            timesync.targetComponent = vehicle.componentId();
            send(hostUs, timesync);
        }
    }

    /** Frames are handled in order, so the answer also says that all before it have had their estimates. */
    void answerPing(long hostUs, Frame frame) {
        ping.decode(frame);
        // An answer to system 0 would be another request.
        if (ping.isRequest() && frame.systemId() != 0) {
            send(hostUs, ping.answering(frame));
        }
    }

    void tick(long hostUs, boolean estimating, boolean originWanted) {
        if (Math.abs(hostUs - heartbeatUs) >= HEARTBEAT_US) {
            heartbeatUs = Math.abs(hostUs - heartbeatUs) < 2 * HEARTBEAT_US ? heartbeatUs + HEARTBEAT_US : hostUs;
            heartbeat.systemStatus = estimating ? STATE_ACTIVE : STATE_STANDBY;
            send(hostUs, heartbeat);
            offerVersion2(hostUs);
        }
        if (requests != null) {
            requests.tick(hostUs, originWanted);
        }
    }

    /** Both autopilots may start in MAVLink 1, and change when they hear MAVLink 2. */
    private void offerVersion2(long hostUs) {
        if (!writer.canCarry(Odometry.ID) && version2Offers < VERSION_2_OFFERS) {
            version2Offers++;
            writer.setVersion2(true);
            send(hostUs, heartbeat);
            writer.setVersion2(false);
        }
    }

    /**
     * Whether the estimate for this IMU sample goes out. The schedule runs on the IMU's stamps, so the IMU bounds the
     * rate.
     */
    boolean isDue(long timeUs) {
        long earlyUs = Math.min(periodUs / 4, vehicle.clock().intervalUs() / 2);
        if (!isOn() || !vehicle.known() || timeUs < dueUs - earlyUs) {
            return false;
        }
        dueUs = timeUs - dueUs < periodUs ? dueUs + periodUs : timeUs + periodUs;
        return true;
    }

    void estimate(long hostUs, LocalEstimate estimate) {
        if (writer.canCarry(Odometry.ID)) {
            send(hostUs, encoder.odometry(estimate, vehicle.autopilot()));
        }
        if (estimate.attitude.isFinite()) {
            send(hostUs, encoder.attitude(estimate));
        }
    }

    void send(long hostUs, Object message) {
        if (isOn()) {
            sink.accept(hostUs, message instanceof Message hot ? writer.write(hot) : writer.writeTyped(message));
        }
    }
}
