package dev.hilrig.nav;

import dev.hilrig.nav.AidStatus.Outcome;
import java.util.function.Supplier;

/** A sensor whose readings wait until the filter's horizon reaches the moment at which they were taken. */
abstract class DelayedAid<T> {
    /** The motion over this long can still be allowed for when a reading is behind the horizon. */
    static final double MAX_LATE_S = 0.3;

    /** A stamp further ahead of the IMU than this is on another clock, and would block the queue. */
    private static final double MAX_EARLY_S = 3;

    protected final Fusion fusion;
    private final SampleQueue<T> queue;

    DelayedAid(Fusion fusion, int capacity, Supplier<T> newSlot) {
        this.fusion = fusion;
        queue = new SampleQueue<>(capacity, newSlot);
    }

    /** How much older than its stamp a reading is. */
    abstract double delayS();

    /** Uses a reading that was taken {@code ageS} before the filter's present; that is seldom over half a step. */
    abstract void fuse(T reading, double ageS);

    /** Counts a reading that never reaches the filter. */
    abstract void refuse(double timeS, Outcome outcome);

    /** Whether a reading with this stamp can wait its turn; one that cannot is counted. */
    final boolean admits(double stampS) {
        if (stampS > fusion.imu.timeS + MAX_EARLY_S) {
            refuse(fusion.imu.timeS, Outcome.ABSURD);
            return false;
        }
        if (queue.isFull()) {
            refuse(takenS(queue.firstStampS()), Outcome.UNUSED);
            queue.take();
        }
        fusion.waitFor(takenS(stampS));
        return true;
    }

    /** The slot to fill, after {@link #admits}. */
    final T enqueue(double stampS) {
        return queue.add(stampS);
    }

    /** Keeps a learned delay within the horizon: beyond it every reading would be too late to bring it back. */
    final void limit(NuisanceState delay, double minS) {
        delay.limit(minS, Math.max(delay.prior, fusion.tuning.get(TuningKey.HORIZON)));
    }

    final void fuseDue() {
        while (queue.firstStampS() < Double.POSITIVE_INFINITY) {
            double takenS = takenS(queue.firstStampS());
            double ageS = fusion.timeS - takenS;
            if (ageS < -0.5 * fusion.point().step.dtS) {
                return;
            }
            T reading = queue.take();
            if (ageS <= MAX_LATE_S + (fusion.imu.isSlow() ? fusion.imu.meanIntervalS : 0)) {
                fuse(reading, ageS);
            } else {
                refuse(takenS, takenS < fusion.startS ? Outcome.UNUSED : Outcome.TOO_LATE);
            }
        }
    }

    /** A lagging IMU reports each moment late, so on its clock the other sensors are that much less late. */
    private double takenS(double stampS) {
        return stampS - delayS() + fusion.context.imuLagS();
    }
}
