package dev.hilrig.nav;

import dev.hilrig.math.Vec3;
import dev.hilrig.nav.AidStatus.Outcome;

/** A sensor whose samples are averaged down to about 10 Hz, which loses little and bounds the cost of fusing them. */
abstract class AveragedAid extends DelayedAid<AveragedAid.AveragedReading> {
    private static final double WINDOW_S = 0.085;
    private static final int CAPACITY = 48;

    /** How fast a delay may change, as a random walk. */
    private static final double DELAY_WALK_S2_PER_S = 1e-7;

    private static final double MIN_DELAY_S = -0.05;

    /** The mean of a few samples. */
    static final class AveragedReading {
        final Vec3 value = new Vec3();
        int count;
    }

    final NuisanceState delay;
    protected final Aid aid;

    private final Vec3 sum = new Vec3();
    private double stampSumS;
    private int count;
    private double closedS = Double.NEGATIVE_INFINITY;
    private double lastS = Double.NEGATIVE_INFINITY;

    AveragedAid(Fusion fusion, Aid aid, TuningKey delayKnob, TuningKey delayErrorKnob) {
        super(fusion, CAPACITY, AveragedReading::new);
        this.aid = aid;
        delay = new NuisanceState(fusion, fusion.tuning.get(delayKnob), fusion.tuning.variance(delayErrorKnob));
    }

    final void add(double stampS, Vec3 value) {
        if (Math.abs(stampS - lastS) > 2 * WINDOW_S) {
            clear(Double.NEGATIVE_INFINITY);
        }
        lastS = stampS;
        sum.add(value);
        stampSumS += stampS;
        count++;
        if (stampS - closedS >= WINDOW_S) {
            if (admits(stampSumS / count)) {
                AveragedReading mean = enqueue(stampSumS / count);
                mean.value.set(sum).scale(1.0 / count);
                mean.count = count;
            }
            clear(stampS);
        }
    }

    final void joinDelay() {
        delay.join();
        delay.setWalk(DELAY_WALK_S2_PER_S);
    }

    /** Call before each measurement. */
    final void guardDelay() {
        limit(delay, MIN_DELAY_S);
        delay.hold(fusion.imu.isSlow());
    }

    @Override
    final double delayS() {
        return delay.value();
    }

    @Override
    final void refuse(double timeS, Outcome outcome) {
        fusion.refuse(aid, timeS, outcome);
    }

    private void clear(double stampS) {
        closedS = stampS;
        sum.fill(0);
        stampSumS = 0;
        count = 0;
    }
}
