package dev.hilrig.sim.fc;

import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;

/** The two-pole Butterworth low-pass, near 20 Hz, that delays ArduPilot's RAW_IMU by 12 ms. */
final class ImuFilter implements SampleSink {
    private static final double LAG_S = 0.012;

    private final SampleSink next;
    private final Section gyro = new Section();
    private final Section accelerometer = new Section();
    private final double gain;
    private final double feedback1;
    private final double feedback2;

    ImuFilter(double stepS, SampleSink next) {
        this.next = next;
        // The bilinear transform without prewarping keeps the lag of slow motion exact.
        double k = Math.sqrt(2) / LAG_S * stepS / 2;
        double norm = 1 + Math.sqrt(2) * k + k * k;
        gain = k * k / norm;
        feedback1 = 2 * (k * k - 1) / norm;
        feedback2 = (1 - Math.sqrt(2) * k + k * k) / norm;
    }

    @Override
    public void accept(Sample sample) {
        if (sample instanceof ImuSample imu) {
            gyro.filter(imu.gyroRadS);
            accelerometer.filter(imu.accelMS2);
        }
        next.accept(sample);
    }

    /** Direct form II. */
    private final class Section {
        private final Vec3 last = new Vec3();
        private final Vec3 beforeLast = new Vec3();
        private final Vec3 newest = new Vec3();
        private boolean started;

        void filter(Vec3 value) {
            if (!started) {
                started = true;
                beforeLast.set(last.set(value).scale(1 / (4 * gain)));
            }
            newest.set(value).addScaled(last, -feedback1).addScaled(beforeLast, -feedback2);
            value.set(newest).addScaled(last, 2).add(beforeLast).scale(gain);
            beforeLast.set(last);
            last.set(newest);
        }
    }
}
