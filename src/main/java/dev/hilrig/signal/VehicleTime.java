package dev.hilrig.signal;

import java.util.function.DoubleSupplier;

/** Seconds on the vehicle's clock since its first IMU sample, carried on across reboots and jumps. */
final class VehicleTime implements DoubleSupplier {
    private static final long LONGEST_STEP_US = 60_000_000;

    private boolean started;
    private long lastUs;
    private long lastHostUs;
    private long elapsedUs;

    void imu(long hostUs, long timeUs) {
        if (started) {
            long stepUs = timeUs - lastUs;
            boolean jumped = stepUs < 0 || stepUs > LONGEST_STEP_US;
            elapsedUs += jumped ? Math.max(0, Math.min(hostUs - lastHostUs, LONGEST_STEP_US)) : stepUs;
        }
        started = true;
        lastUs = timeUs;
        lastHostUs = hostUs;
    }

    @Override
    public double getAsDouble() {
        return elapsedUs / 1e6;
    }
}
