package dev.hilrig.bridge.live;

import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.mavlink.message.Timesync;
import java.util.SplittableRandom;

/**
 * The frames of a quadrotor that stands level, facing north, near Zurich. It takes no input and simulates no motion.
 */
public final class RestingVehicle {
    private static final long SLOW_SENSORS_US = 100_000;
    private static final long HEARTBEAT_US = 1_000_000;

    private final SplittableRandom noise = new SplittableRandom(1);
    private final Heartbeat heartbeat = new Heartbeat();
    private final Timesync timesync = new Timesync();
    private final ScaledPressure pressure = new ScaledPressure();
    private final GpsRawInt fix = new GpsRawInt();
    private final RawImu imu = new RawImu();
    private final FrameWriter writer;
    private final long periodUs;
    private final FrameSink sink;
    private long timeUs;

    /** The sink gets the vehicle's own time with each frame. */
    public RestingVehicle(int systemId, long periodUs, FrameSink sink) {
        this.periodUs = periodUs;
        this.sink = sink;
        writer = new FrameWriter(systemId, 1);
        heartbeat.type = 2;
        heartbeat.autopilot = 3;
        fix.fixType = 3;
        fix.satellites = 12;
        fix.lonDegE7 = 85_000_000;
        fix.altMm = 500_000;
        fix.hdopE2 = 100;
        fix.vdopE2 = 100;
    }

    public long timeUs() {
        return timeUs;
    }

    public void heartbeat() {
        sink.accept(timeUs, writer.write(heartbeat));
    }

    /** Sends all that is due in one more IMU period, with RAW_IMU last. */
    public void step() {
        timeUs += periodUs;
        if (timeUs % HEARTBEAT_US < periodUs) {
            heartbeat();
            timesync.ts1Ns = timeUs * 1000;
            sink.accept(timeUs, writer.write(timesync));
        }
        if (timeUs % SLOW_SENSORS_US < periodUs) {
            pressure.timeBootMs = timeUs / 1000;
            pressure.pressureHpa = 955 + jitter() / 100;
            sink.accept(timeUs, writer.write(pressure));
            fix.timeUs = timeUs;
            fix.latDegE7 = 474_000_000 + (int) jitter();
            sink.accept(timeUs, writer.write(fix));
            imu.magMgauss.set(215 + jitter(), 13 + jitter(), 430 + jitter());
        }
        imu.timeUs = timeUs;
        imu.accelMg.set(jitter(), jitter(), jitter() - 1000);
        imu.gyroMradS.set(jitter(), jitter(), jitter());
        sink.accept(timeUs, writer.write(imu));
    }

    private double jitter() {
        return noise.nextDouble(-2, 2);
    }
}
