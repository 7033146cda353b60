package dev.hilrig.signal;

import java.util.List;

/** Rates, gaps and jitter of what comes in and goes out. */
final class TimingSignals {
    final RateMeter imu = new RateMeter();
    final RateMeter gps = new RateMeter();
    final RateMeter odometry = new RateMeter();
    final RateMeter attitude = new RateMeter();

    private final RateMeter[] all = List.of(imu, gps, odometry, attitude).toArray(RateMeter[]::new);
    private int slices;

    /** Ends a tenth of a second. Rates begin once they have a whole second behind them. */
    void endSlice(SignalEmitter out) {
        slices = Math.min(slices + 1, RateMeter.SLICES_PER_SECOND);
        if (slices == RateMeter.SLICES_PER_SECOND) {
            out.put(Signals.IMU_RATE, imu.rateHz());
            out.put(Signals.GPS_RATE, gps.rateHz());
            out.put(Signals.ODOMETRY_RATE, odometry.rateHz());
            out.put(Signals.ATTITUDE_RATE, attitude.rateHz());
        }
        out.put(Signals.IMU_GAP, imu.gapS(out.nowS));
        out.put(Signals.ODOMETRY_GAP, odometry.gapS(out.nowS));
        out.put(Signals.ODOMETRY_JITTER, odometry.jitterS());
        for (RateMeter meter : all) {
            meter.nextSlice();
        }
    }
}
