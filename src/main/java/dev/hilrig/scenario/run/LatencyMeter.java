package dev.hilrig.scenario.run;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import java.util.function.DoubleConsumer;

/** Times each ODOMETRY, once it is written, from the arrival of the IMU sample whose stamp it bears. */
final class LatencyMeter implements BridgeObserver {
    /** Four seconds at 1 kHz. An output that is later still is timed from the oldest sample kept. */
    private static final int REMEMBERED = 4096;

    private final long[] stampsUs = new long[REMEMBERED];
    private final long[] arrivalsNs = new long[REMEMBERED];
    private final Odometry odometry = new Odometry();
    private final DoubleConsumer latenciesS;
    private long seen;
    private long frameArrivalNs;
    private long clockOffsetNs = Long.MAX_VALUE;

    LatencyMeter(DoubleConsumer latenciesS) {
        this.latenciesS = latenciesS;
    }

    /**
     * The link hands over a frame that it read at {@code hostUs}; the wait since then counts too. The link's clock differs
     * from {@link System#nanoTime} by a constant, which is estimated as the smallest difference seen.
     */
    void frameArrived(long hostUs) {
        clockOffsetNs = Math.min(clockOffsetNs, System.nanoTime() - hostUs * 1000);
        frameArrivalNs = hostUs * 1000 + clockOffsetNs;
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        if (sample instanceof ImuSample) {
            int at = (int) (seen++ % REMEMBERED);
            stampsUs[at] = sample.timeUs;
            arrivalsNs[at] = frameArrivalNs;
        }
    }

    @Override
    public void frameOut(long hostUs, Frame frame) {
        if (frame.messageId() != Odometry.ID || seen == 0) {
            return;
        }
        long nowNs = System.nanoTime();
        odometry.decode(frame);
        long index = seen - 1;
        while (index > Math.max(0, seen - REMEMBERED) && stampsUs[(int) (index % REMEMBERED)] > odometry.timeUs) {
            index--;
        }
        latenciesS.accept((nowNs - arrivalsNs[(int) (index % REMEMBERED)]) * 1e-9);
    }
}
