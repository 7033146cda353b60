package dev.hilrig.nav;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.AidStatus.Outcome;
import dev.hilrig.sensor.TrackerSample;

/** Fuses whole attitudes, from a star tracker or motion capture. While they come, gravity and the compass are not used. */
final class TrackerAid extends DelayedAid<TrackerSample> {
    private static final int CAPACITY = 256;
    private static final double DEFAULT_SIGMA_RAD = 0.01;
    private static final double MIN_TIMEOUT_S = 30;
    private static final int RESET_AFTER_REFUSALS = 5;

    /** The newest attitude offered, for the alignment. */
    private final Quat newest = new Quat();

    private final Vec3 turnRad = new Vec3();
    private boolean offered;
    private int refusals = RESET_AFTER_REFUSALS;
    private double lastS = Double.NaN;

    TrackerAid(Fusion fusion) {
        super(fusion, CAPACITY, TrackerSample::new);
    }

    void offer(double stampS, TrackerSample sample) {
        if (!(Math.abs(sample.attitude.norm() - 1) < 0.01) || sample.sigmaRad > Math.PI) {
            refuse(stampS, Outcome.ABSURD);
        } else if (admits(stampS)) {
            enqueue(stampS).set(sample).attitude.normalize();
            newest.set(sample.attitude).normalize();
            offered = true;
        }
    }

    /** Writes the newest attitude offered, if there has been one. */
    boolean newest(Quat result) {
        result.set(newest);
        return offered;
    }

    @Override
    double delayS() {
        return 0;
    }

    @Override
    void refuse(double timeS, Outcome outcome) {
        fusion.refuse(Aid.TRACKER, timeS, outcome);
    }

    @Override
    void fuse(TrackerSample sample, double ageS) {
        double variance = ScalarMath.square(sample.sigmaRad > 0 ? sample.sigmaRad : DEFAULT_SIGMA_RAD);
        Measurement measurement = fusion.begin(Measurement.Kind.ATTITUDE);
        measurement.attitude.set(sample.attitude).turn(fusion.bodyRate(turnRad).scale(ageS));
        measurement.value.fill(0);
        measurement.variance.fill(variance);
        if (!fusion.compare(Aid.TRACKER)) {
            refuse(fusion.timeS - ageS, Outcome.UNUSED);
            return;
        }
        if (refusals >= RESET_AFTER_REFUSALS) {
            fusion.state.attitude.set(measurement.attitude);
            fusion.reset(Part.ATTITUDE, variance);
            fusion.reset(Part.GYRO_BIAS, fusion.tuning.variance(TuningKey.GYRO_BIAS));
            fusion.heading = Fusion.HeadingReference.TRUE;
            fusion.countJump();
            refuse(fusion.timeS - ageS, Outcome.UNUSED);
            refusals = 0;
        } else {
            boolean passes = fusion.context.status(Aid.TRACKER).testRatio <= 1;
            refusals = fusion.conclude(Aid.TRACKER, ageS, passes) == Outcome.FUSED ? 0 : refusals + 1;
        }
        double intervalS = Double.isNaN(lastS) ? 0 : fusion.timeS - lastS;
        fusion.trackedUntilS = fusion.timeS + Math.max(MIN_TIMEOUT_S, 3 * intervalS);
        lastS = fusion.timeS;
    }
}
