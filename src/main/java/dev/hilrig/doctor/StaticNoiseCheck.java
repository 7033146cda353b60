package dev.hilrig.doctor;

import static dev.hilrig.doctor.Diagnosis.say;

import dev.hilrig.earth.Atmosphere;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.signal.DisplayUnit;
import dev.hilrig.signal.RunningStatistics;
import org.jspecify.annotations.Nullable;

/** Noise and bias, from the quietest two seconds in which the GPS saw no motion. */
final class StaticNoiseCheck implements HealthCheck {
    private static final long SHORTEST_US = 2_000_000;
    private static final int FEWEST_SAMPLES = 10;
    private static final double MOVING_M_S = 1;
    private static final double MOVING_GYRO_SIGMA_RAD_S = 0.05;
    private static final double MOVING_ACCEL_SIGMA_M_S2 = 0.7;
    private static final double TURNING_RAD_S = 0.2;
    private static final double WORST_GYRO_SIGMA_RAD_S = 0.02;
    private static final double WORST_GYRO_BIAS_RAD_S = 0.02;
    private static final double WORST_ACCEL_SIGMA_M_S2 = 0.3;
    private static final double WORST_GRAVITY_ERROR_M_S2 = 0.3;
    private static final double WORST_BARO_SIGMA_M = 1;

    private static final class Segment {
        final VectorStatistics gyro = new VectorStatistics();
        final VectorStatistics accel = new VectorStatistics();
        final VectorStatistics field = new VectorStatistics();
        final RunningStatistics altitudeM = new RunningStatistics();
        long startUs;
        boolean moved;

        /**
         * The IMU's noise as a ratio of the threshold for motion, so below 1 at rest. Infinite if it moved or turned.
         */
        double motionRatio() {
            double noiseRatio =
                    Math.max(gyro.sigma() / MOVING_GYRO_SIGMA_RAD_S, accel.sigma() / MOVING_ACCEL_SIGMA_M_S2);
            return moved || gyro.mean().norm() > TURNING_RAD_S ? Double.POSITIVE_INFINITY : noiseRatio;
        }
    }

    private Segment current = new Segment();
    private @Nullable Segment quietest;
    private boolean anyComplete;

    @Override
    public void sample(long hostUs, Sample sample) {
        if (sample instanceof ImuSample imu) {
            add(imu);
        } else if (sample instanceof MagSample mag) {
            current.field.add(mag.fieldGauss);
        } else if (sample instanceof BaroSample baro) {
            current.altitudeM.add(0, Atmosphere.altitudeM(baro.pressurePa));
        } else if (sample instanceof GpsSample fix) {
            current.moved |= fix.fixType >= GpsSample.FIX_3D && fix.groundSpeedMS > MOVING_M_S;
        }
    }

    private void add(ImuSample imu) {
        if (current.gyro.count() == 0) {
            current.startUs = imu.timeUs;
        }
        current.gyro.add(imu.gyroRadS);
        current.accel.add(imu.accelMS2);
        if (imu.timeUs - current.startUs >= SHORTEST_US && current.gyro.count() >= FEWEST_SAMPLES) {
            anyComplete = true;
            if (current.motionRatio() < (quietest == null ? 1 : quietest.motionRatio())) {
                quietest = current;
            }
            current = new Segment();
        }
    }

    @Override
    public void rebooted(long hostUs) {
        current = new Segment();
    }

    /** Whether there were two seconds and ten samples of the IMU, still or not. */
    boolean sawEnough() {
        return anyComplete;
    }

    /** The mean magnetic field at rest; NaN if there was none. */
    Vec3 fieldGauss() {
        return (quietest == null ? new VectorStatistics() : quietest.field).mean();
    }

    /** The mean specific force at rest; NaN if there was none. */
    Vec3 forceMS2() {
        return (quietest == null ? new VectorStatistics() : quietest.accel).mean();
    }

    @Override
    public void report(Diagnosis diagnosis) {
        if (quietest == null) {
            diagnosis.note(
                    "at rest",
                    (anyComplete ? "the vehicle never stood still" : "too few IMU samples")
                            + ", so noise and bias are not known",
                    "Leave it still, with its motors off, for two seconds and ten samples at least.");
            return;
        }
        double gyroSigma = quietest.gyro.sigma();
        double accelSigma = quietest.accel.sigma();
        if (gyroSigma == 0 && accelSigma == 0) {
            diagnosis.warn(
                    "IMU noise", "the readings do not change at all", "Unless it is simulated, the IMU is frozen.");
        } else {
            diagnosis.check(
                    gyroSigma <= WORST_GYRO_SIGMA_RAD_S && accelSigma <= WORST_ACCEL_SIGMA_M_S2,
                    "IMU noise",
                    say(
                            "at rest, gyro %s deg/s and accelerometer %s m/s^2 a sample",
                            degrees(gyroSigma), DisplayUnit.digits(accelSigma)),
                    "Stop the motors and any fan, and measure again; if it stays, the sensor is faulty.");
        }
        Vec3 bias = quietest.gyro.mean();
        diagnosis.check(
                bias.norm() <= WORST_GYRO_BIAS_RAD_S,
                "gyro bias",
                say("%.2f, %.2f, %.2f deg/s", Math.toDegrees(bias.x), Math.toDegrees(bias.y), Math.toDegrees(bias.z)),
                "Calibrate the gyro, and keep the vehicle still while it boots.");
        double forceMS2 = quietest.accel.mean().norm();
        double excessMS2 = forceMS2 - Wgs84.STANDARD_GRAVITY_M_S2;
        diagnosis.check(
                Math.abs(excessMS2) <= WORST_GRAVITY_ERROR_M_S2,
                "accel bias",
                say("it reads %.2f m/s^2 at rest, %+.2f from standard gravity", forceMS2, excessMS2),
                "Calibrate the accelerometer.");
        if (quietest.altitudeM.count() >= FEWEST_SAMPLES) {
            double sigmaM = quietest.altitudeM.standardDeviation();
            diagnosis.check(
                    sigmaM <= WORST_BARO_SIGMA_M,
                    "baro noise",
                    say("%.2f m at rest", sigmaM),
                    "Shield the barometer from draughts and light with open-cell foam.");
        }
    }

    private static String degrees(double radians) {
        return DisplayUnit.digits(Math.toDegrees(radians));
    }
}
