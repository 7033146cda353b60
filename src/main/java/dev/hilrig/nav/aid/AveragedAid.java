package dev.hilrig.nav.aid;

import dev.hilrig.math.Vec3;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.TuningKey;

/**
 * A base for a fast sensor with an estimated delay. Its samples are averaged down to about 10 Hz, which loses little
 * information and bounds the cost of fusing them.
 */
public abstract class AveragedAid extends DelayedAid<AveragedAid.AveragedReading> {
    private static final double WINDOW_S = 0.085;
    private static final int CAPACITY = 48;

    /** The mean of a few samples. */
    public static final class AveragedReading {
        private final Vec3 mean = new Vec3();
        private int count;

        private AveragedReading() {}

        public Vec3 mean(Vec3 result) {
            return result.set(mean);
        }

        /** The number of samples in the mean. */
        public int count() {
            return count;
        }
    }

    protected final Aid aid;
    protected final NuisanceState delay;

    private final Vec3 sum = new Vec3();
    private double stampSumS;
    private int count;
    private double windowStartS = Double.NEGATIVE_INFINITY;
    private double lastS = Double.NEGATIVE_INFINITY;

    protected AveragedAid(AidPorts ports, Aid aid, TuningKey delayKey, TuningKey delayErrorKey) {
        super(ports, CAPACITY, AveragedReading::new);
        this.aid = aid;
        delay = update.newNuisance(tuning.get(delayKey), tuning.variance(delayErrorKey));
    }

    /** Adds a sample to the mean, and queues the mean when its window is full. */
    protected final void average(double stampS, Vec3 value) {
        if (Math.abs(stampS - lastS) > 2 * WINDOW_S) {
            startWindow(Double.NEGATIVE_INFINITY);
        }
        lastS = stampS;
        sum.add(value);
        stampSumS += stampS;
        count++;
        if (stampS - windowStartS >= WINDOW_S) {
            if (admit(stampSumS / count)) {
                AveragedReading reading = enqueue(stampSumS / count);
                reading.mean.set(sum).scale(1.0 / count);
                reading.count = count;
            }
            startWindow(stampS);
        }
    }

    @Override
    protected final double delayS() {
        return delay.value();
    }

    @Override
    protected final void discard(double takenS, Outcome outcome) {
        update.discard(aid, takenS, outcome);
    }

    private void startWindow(double stampS) {
        windowStartS = stampS;
        sum.fill(0);
        stampSumS = 0;
        count = 0;
    }
}
