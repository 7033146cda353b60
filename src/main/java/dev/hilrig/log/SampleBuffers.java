package dev.hilrig.log;

import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.selection.SensorSource;

/** The reused samples of an on-board log. Such a log has no host clock, so this derives one from the IMUs' stamps. */
final class SampleBuffers {
    private static final long LONGEST_STEP_US = 1_000_000;

    /** One sensor's records. */
    static final class LoggedSensor {
        private final SensorSource source;
        private long lastUs = -1;

        LoggedSensor(String name, int instance, int precedence) {
            source = new SensorSource(name, instance, precedence);
        }

        boolean isNew(long timeUs) {
            return timeUs != lastUs;
        }
    }

    final ImuSample imu = new ImuSample();
    final MagSample mag = new MagSample();
    final BaroSample baro = new BaroSample();
    final GpsSample gps = new GpsSample();
    final Reference reference = new Reference();

    private long newestUs;
    private long hostUs;

    long hostUs() {
        return hostUs;
    }

    void passImu(LogSink sink, LoggedSensor sensor, long timeUs, boolean healthy) {
        long stepUs = timeUs - newestUs;
        if (stepUs > 0 && stepUs <= LONGEST_STEP_US) {
            hostUs += stepUs;
        }
        // One IMU's stamp may be a little behind another's.
        if (stepUs > 0 || stepUs < -LONGEST_STEP_US) {
            newestUs = timeUs;
        }
        imu.timeUs = timeUs;
        sink.reading(hostUs, imu, sensor.source, healthy);
    }

    /** Passes on a slower sensor's sample, unless it is the same one logged again. */
    void pass(LogSink sink, LoggedSensor sensor, Sample sample, long timeUs, boolean healthy) {
        if (sensor.isNew(timeUs)) {
            sensor.lastUs = timeUs;
            sample.timeUs = timeUs;
            sink.reading(hostUs, sample, sensor.source, healthy);
        }
    }

    void passReference(LogSink sink) {
        if (reference.timeUs >= 0 && reference.timeUs < 1L << 53) {
            sink.reference(hostUs, reference);
        }
    }

    /** Sets the reference's position, and returns whether it is valid: in range, and not 0, 0. */
    boolean setPlace(double latDeg, double lonDeg, double altM) {
        reference.position.set(Math.toRadians(latDeg), Math.toRadians(lonDeg), altM);
        return (latDeg != 0 || lonDeg != 0) && Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180;
    }
}
