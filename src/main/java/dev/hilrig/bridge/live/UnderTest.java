package dev.hilrig.bridge.live;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.FilterReports;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.message.GpsGlobalOrigin;
import dev.hilrig.mavlink.message.Ping;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Estimate;

/**
 * What a bridge does as the estimator of a scenario. It takes its time from the rig's PINGs, so that a run repeats, and it reports
 * its origin, biases and measurements, so that all of it can be judged. A real vehicle is sent none of that.
 */
public final class UnderTest implements BridgeObserver {
    /** The rig sets this variable for an estimator that it starts: to {@link #VIRTUAL_CLOCK}, or else to "host". */
    public static final String CLOCK_VARIABLE = "HILRIG_CLOCK";

    public static final String VIRTUAL_CLOCK = "virtual";

    /** The rig sets this variable to a JSON object with the scenario's {@code filter}, {@code tuning} and {@code rate}. */
    public static final String SETTINGS_VARIABLE = "HILRIG_SETTINGS";

    private static final long BIAS_PERIOD_US = 100_000;

    private final Bridge bridge;
    private final Ping ping = new Ping();
    private final GpsGlobalOrigin origin = new GpsGlobalOrigin();
    private final FilterReports reports = new FilterReports();
    private int originMovesSent = -1;
    private long biasesSentUs;
    private long rigTimeUs;

    UnderTest(Bridge bridge) {
        this.bridge = bridge;
        bridge.addObserver(this);
        bridge.hooks().outgoing.add(next -> (hostUs, estimate) -> {
            sendOrigin(hostUs);
            next.accept(hostUs, estimate);
        });
    }

    void hear(Frame frame) {
        if (frame.messageId() == Ping.ID) {
            ping.decode(frame);
            rigTimeUs = ping.timeUs;
        }
    }

    /** The time of the last PING. A rig that runs in real time sends none. */
    long timeUs(long hostUs) {
        return rigTimeUs == 0 ? hostUs : rigTimeUs;
    }

    @Override
    public void aided(long hostUs, AidStatus status) {
        if (status.outcome != AidStatus.Outcome.UNUSED) {
            send(hostUs, reports.ofMeasurement(status));
        }
    }

    @Override
    public void estimate(long hostUs, Estimate estimate) {
        if (Math.abs(estimate.timeUs - biasesSentUs) >= BIAS_PERIOD_US) {
            biasesSentUs = estimate.timeUs;
            sendBias(hostUs, FilterReports.GYRO_BIAS, estimate.gyroBiasRadS);
            sendBias(hostUs, FilterReports.ACCEL_BIAS, estimate.accelBiasMS2);
            sendBias(hostUs, FilterReports.MAG_BIAS, estimate.magBiasGauss);
        }
    }

    private void sendBias(long hostUs, String name, Vec3 bias) {
        if (bias.isFinite()) {
            send(hostUs, reports.ofBias(biasesSentUs, name, bias));
        }
    }

    private void sendOrigin(long hostUs) {
        Geodetic place = bridge.origin().place();
        if (place.isFinite() && originMovesSent != bridge.origin().moves()) {
            originMovesSent = bridge.origin().moves();
            origin.latDegE7 = (int) Math.rint(place.latDeg() * 1e7);
            origin.lonDegE7 = (int) Math.rint(place.lonDeg() * 1e7);
            origin.altMm = (int) Math.rint(place.altM * 1e3);
            send(hostUs, origin);
        }
    }

    private void send(long hostUs, Message message) {
        if (bridge.vehicle().speaksVersion2()) {
            bridge.send(hostUs, message);
        }
    }
}
