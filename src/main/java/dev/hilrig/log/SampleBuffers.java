package dev.hilrig.log;

import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import java.util.Arrays;

/** The reused samples of an on-board log. Such a log has no host clock, so this derives one from the IMU's stamps. */
final class SampleBuffers {
    private static final long LONGEST_STEP_US = 1_000_000;

    final ImuSample imu = new ImuSample();
    final MagSample mag = new MagSample();
    final BaroSample baro = new BaroSample();
    final GpsSample gps = new GpsSample();
    final Reference reference = new Reference();

    private final long[] lastUs = new long[Sensor.values().length];
    private long hostUs;

    SampleBuffers() {
        Arrays.fill(lastUs, -1);
    }

    long hostUs() {
        return hostUs;
    }

    void passImu(LogSink sink, long timeUs) {
        long stepUs = timeUs - imu.timeUs;
        if (stepUs > 0 && stepUs <= LONGEST_STEP_US) {
            hostUs += stepUs;
        }
        imu.timeUs = timeUs;
        sink.sample(hostUs, imu);
    }

    /** Passes on a slower sensor's sample, unless it is the same one logged again. */
    void pass(LogSink sink, Sample sample, long timeUs) {
        int sensor = sample.sensor().ordinal();
        if (timeUs != lastUs[sensor]) {
            lastUs[sensor] = timeUs;
            sample.timeUs = timeUs;
            sink.sample(hostUs, sample);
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
