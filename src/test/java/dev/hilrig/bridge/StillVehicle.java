package dev.hilrig.bridge;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.nav.Navigator;
import dev.hilrig.testing.Flights;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A level vehicle at rest near Zurich, wired to a core on a virtual clock. */
final class StillVehicle implements BridgeObserver {
    static final int ARDUPILOT = 3;
    static final int PX4 = 12;

    final Bridge bridge;
    final FrameWriter writer = new FrameWriter(7, 1);
    final Heartbeat heartbeat = new Heartbeat();
    final GpsRawInt gps = new GpsRawInt();
    final List<Frame> sent = new ArrayList<>();
    final List<String> notices = new ArrayList<>();
    long hostUs = 1_780_000_000_000_000L;
    long bootUs = 30_000_000;
    long imuPeriodUs = 5000;
    boolean streaming = true;

    private final RawImu imu = new RawImu();
    private final ScaledPressure pressure = new ScaledPressure();

    StillVehicle(int autopilot, BridgeSettings settings) {
        this(autopilot, settings, Flights.navigator());
    }

    StillVehicle(int autopilot, BridgeSettings settings, Navigator navigator) {
        bridge = new Bridge(settings, navigator, (atUs, frame) -> sent.add(frame.copy()));
        bridge.addObserver(this);
        heartbeat.type = 2;
        heartbeat.autopilot = autopilot;
        imu.accelMg.set(0, 0, -1000);
        imu.magMgauss.set(215, 13, 430);
        pressure.pressureHpa = 955;
        gps.fixType = 3;
        gps.satellites = 14;
        gps.hdopE2 = 80;
        gps.latDegE7 = 473_977_420;
        gps.lonDegE7 = 85_455_940;
        gps.altMm = 488_000;
    }

    @Override
    public void notice(long atUs, String text) {
        notices.add(text);
    }

    void send(Message message) {
        bridge.accept(hostUs, writer.write(message));
    }

    /** Runs on, after forgetting what was sent before. */
    StillVehicle run(int seconds) {
        sent.clear();
        for (int ms = 0; ms < 1000 * seconds; ms++) {
            if (ms % 1000 == 0) {
                send(heartbeat);
            }
            if (streaming) {
                stream(ms);
            }
            if (ms % 100 == 0) {
                bridge.tick(hostUs);
            }
            hostUs += 1000;
            bootUs += 1000;
        }
        return this;
    }

    private void stream(int ms) {
        if (bootUs % imuPeriodUs == 0) {
            imu.timeUs = bootUs;
            send(imu);
        }
        if (ms % 50 == 0) {
            pressure.timeBootMs = bootUs / 1000;
            send(pressure);
            gps.timeUs = bootUs / 200_000 * 200_000;
            send(gps);
        }
    }

    <T extends Message> List<T> sent(Supplier<T> kind) {
        List<T> messages = new ArrayList<>();
        for (Frame frame : sent) {
            T message = kind.get();
            if (frame.messageId() == message.id()) {
                message.decode(frame);
                messages.add(message);
            }
        }
        return messages;
    }

    <T extends Message> T last(Supplier<T> kind) {
        List<T> messages = sent(kind);
        return messages.get(messages.size() - 1);
    }
}
