package dev.hilrig.bridge.live;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.Odometry;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.HdrHistogram.Histogram;

/** Counts a live core's traffic, and times each estimate from its IMU frame being read to its first frame being written. */
final class TrafficMeter implements BridgeObserver {
    private static final long LONGEST_US = 60_000_000;

    final Histogram latencyUs = new Histogram(LONGEST_US, 2);
    long framesIn;
    long estimatesOut;
    LongConsumer onLatencyUs = latency -> {};

    private final LongSupplier clockUs;
    private int previousId;

    TrafficMeter(LongSupplier clockUs) {
        this.clockUs = clockUs;
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        framesIn++;
    }

    @Override
    public void frameOut(long hostUs, Frame frame) {
        int id = frame.messageId();
        if (id == Odometry.ID || (id == Attitude.ID && previousId != Odometry.ID)) {
            long latency = Math.max(0, Math.min(LONGEST_US, clockUs.getAsLong() - hostUs));
            estimatesOut++;
            latencyUs.recordValue(latency);
            onLatencyUs.accept(latency);
        }
        previousId = id;
    }
}
