package dev.hilrig.nav.imu;

import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.sensor.ImuSample;

/** Drops IMU samples that no working sensor could have produced, and counts them. */
public final class ImuScreen {
    private static final double MAX_RATE_RAD_S = 75;

    /** A force of this many times the accelerometer's range cannot be a measurement. */
    private static final double MAX_RANGES = 4;

    private final double maxForceMS2;
    private long dropped;

    public ImuScreen(Tuning tuning) {
        maxForceMS2 = MAX_RANGES * tuning.get(TuningKey.ACCEL_RANGE);
    }

    public boolean passes(ImuSample sample) {
        double largestForce = largestComponent(sample.accelMS2);
        double largestRate = largestComponent(sample.gyroRadS);
        // A dead sensor reads exactly zero on every axis. A live one never does, even in free fall.
        boolean alive = largestRate + largestForce > 0;
        if (alive && largestRate < MAX_RATE_RAD_S && largestForce < maxForceMS2) {
            return true;
        }
        dropped++;
        return false;
    }

    public long dropped() {
        return dropped;
    }

    /** The largest magnitude of any component, or NaN if any component is NaN. */
    static double largestComponent(Vec3 v) {
        return Math.max(Math.abs(v.x), Math.max(Math.abs(v.y), Math.abs(v.z)));
    }
}
