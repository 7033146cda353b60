package dev.hilrig.doctor;

import static dev.hilrig.doctor.Diagnosis.say;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.signal.ReportedVibration;

/**
 * Finds clipped IMU readings. No message gives the sensor's range, so this counts readings near the usual range, and
 * repeats of the largest reading. The autopilot's own count stands if it is higher.
 */
final class ClippingCheck implements HealthCheck {
    private static final double G = Wgs84.STANDARD_GRAVITY_M_S2;

    private static final class Peak {
        private static final int REPEATS_OF_A_LIMIT = 5;
        private static final double SAME = 1e-4;

        final double smallestRange;
        final double usualRange;
        double largest;
        long repeats;
        long nearUsualRange;

        Peak(double smallestRange, double usualRange) {
            this.smallestRange = smallestRange;
            this.usualRange = usualRange;
        }

        void add(Vec3 reading) {
            double size = Math.max(Math.abs(reading.x), Math.max(Math.abs(reading.y), Math.abs(reading.z)));
            if (size > largest * (1 + SAME)) {
                largest = size;
                repeats = 0;
            }
            repeats += size >= largest * (1 - SAME) ? 1 : 0;
            nearUsualRange += size >= usualRange ? 1 : 0;
        }

        long clipped() {
            return Math.max(nearUsualRange, largest >= smallestRange && repeats >= REPEATS_OF_A_LIMIT ? repeats : 0);
        }
    }

    private final Peak accel = new Peak(1.95 * G, 15.5 * G);
    private final Peak gyro = new Peak(Math.toRadians(240), Math.toRadians(1870));

    private final ReportedVibration reported;

    ClippingCheck(ReportedVibration reported) {
        this.reported = reported;
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        if (sample instanceof ImuSample imu) {
            accel.add(imu.accelMS2);
            gyro.add(imu.gyroRadS);
        }
    }

    @Override
    public void report(Diagnosis diagnosis) {
        if (accel.largest == 0) {
            return;
        }
        long accelClipped = Math.max(accel.clipped(), reported.clips());
        boolean none = accelClipped + gyro.clipped() == 0;
        diagnosis.check(
                none,
                "clipping",
                (none ? "none" : say("%d accelerometer and %d gyro samples", accelClipped, gyro.clipped()))
                        + say("; peaks of %.1f g and %.0f deg/s", accel.largest / G, Math.toDegrees(gyro.largest)),
                "Clipped samples bias the estimate. Balance the propellers, and mount the board on dampers.");
    }
}
