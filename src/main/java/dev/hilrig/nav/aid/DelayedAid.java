package dev.hilrig.nav.aid;

import dev.hilrig.nav.fusion.FilterControl;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.MeasurementUpdate;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import java.util.function.Supplier;

/**
 * A base for a sensor whose readings wait in a queue until the fusion horizon reaches the time at which they were
 * taken.
 *
 * @param <T> a reading, whose instances are reused
 */
public abstract class DelayedAid<T> {
    /** A stamp that is further ahead of the IMU than this is from another clock, and would block the queue. */
    private static final double MAX_EARLY_S = 3;

    protected final Tuning tuning;
    protected final FusionHorizon horizon;
    protected final FusionView view;
    protected final MeasurementUpdate update;
    protected final FilterControl control;

    private final SampleQueue<T> queue;

    protected DelayedAid(AidPorts ports, int capacity, Supplier<T> newSlot) {
        tuning = ports.tuning();
        horizon = ports.horizon();
        view = ports.view();
        update = ports.update();
        control = ports.control();
        queue = new SampleQueue<>(capacity, newSlot);
    }

    /** Fuses the queued readings that the horizon has reached, and discards those that it has left too far behind. */
    public final void fuseDue() {
        while (queue.firstStampS() < Double.POSITIVE_INFINITY) {
            double takenS = takenS(queue.firstStampS());
            double ageS = horizon.timeS() - takenS;
            if (ageS < -0.5 * horizon.stepS()) {
                return;
            }
            T reading = queue.take();
            if (ageS <= Tuning.MAX_BEHIND_HORIZON_S + (horizon.isImuSlow() ? horizon.imuIntervalS() : 0)) {
                fuse(reading, ageS);
            } else {
                discard(takenS, takenS < horizon.startS() ? Outcome.UNUSED : Outcome.TOO_LATE);
            }
        }
    }

    /** How much older than its stamp a reading is. */
    protected abstract double delayS();

    /** Uses a reading that was taken {@code ageS} before the horizon. The age is usually within half a step of zero. */
    protected abstract void fuse(T reading, double ageS);

    /**
     * Publishes the outcome of a reading that does not reach the filter, for each {@link Aid} that it would have fed.
     */
    protected abstract void discard(double takenS, Outcome outcome);

    /**
     * Makes room for a reading and holds the horizon back for it. Returns false, and discards it, if its stamp is
     * absurd.
     */
    protected final boolean admit(double stampS) {
        if (stampS > horizon.imuTimeS() + MAX_EARLY_S) {
            discard(horizon.imuTimeS(), Outcome.ABSURD);
            return false;
        }
        if (queue.isFull()) {
            discard(takenS(queue.firstStampS()), Outcome.UNUSED);
            queue.take();
        }
        control.waitFor(takenS(stampS));
        return true;
    }

    /** Returns the slot to copy a reading into, after {@link #admit} has returned true. */
    protected final T enqueue(double stampS) {
        return queue.add(stampS);
    }

    /** Estimates a delay while the IMU is fast enough, and keeps it in range. Call it before each measurement. */
    protected final void estimateDelay(NuisanceState delay) {
        delay.activate();
        delay.setWalk(DelayModel.WALK_S2_PER_S);
        limitDelay(delay, DelayModel.MIN_S);
        delay.setConsidered(horizon.isImuSlow());
    }

    /** Keeps an estimated delay within the longest horizon. Beyond that, no reading would be in time to correct it. */
    protected final void limitDelay(NuisanceState delay, double minS) {
        delay.limit(minS, Math.max(delay.prior(), tuning.get(TuningKey.HORIZON)));
    }

    /**
     * When a reading was taken, on the IMU's clock. If the IMU lags, other sensors are that much less late against it.
     */
    private double takenS(double stampS) {
        return stampS - delayS() + horizon.imuLagS();
    }
}
