package dev.hilrig.nav.aid.tracker;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.AidTimeouts;
import dev.hilrig.nav.aid.AidingSource;
import dev.hilrig.nav.aid.DelayedAid;
import dev.hilrig.nav.fusion.HeadingReference;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.TrackerSample;
import java.util.Set;

/**
 * Fuses whole attitudes from a star tracker or motion capture. While they keep coming, it declares the attitude aided,
 * and the weaker sources of tilt and heading stand down.
 */
public final class TrackerAid extends DelayedAid<TrackerSample> implements AidingSource {
    private static final int CAPACITY = 256;
    private static final double DEFAULT_SIGMA_RAD = 0.01;
    private static final int RESET_AFTER_REJECTIONS = 5;

    private final Quat newest = new Quat();
    private final Vec3 turnRad = new Vec3();
    private boolean hasNewest;

    /** It starts at the limit, so that the first reading resets the attitude. */
    private int rejections = RESET_AFTER_REJECTIONS;

    private double lastS = Double.NaN;

    public TrackerAid(AidPorts ports) {
        super(ports, CAPACITY, TrackerSample::new);
    }

    @Override
    public Set<Sensor> sensors() {
        return Set.of(Sensor.TRACKER);
    }

    @Override
    public void offer(double stampS, Sample sample) {
        TrackerSample reading = (TrackerSample) sample;
        if (!(Math.abs(reading.attitude.norm() - 1) < 0.01) || reading.sigmaRad > Math.PI) {
            discard(stampS, Outcome.ABSURD);
        } else if (admit(stampS)) {
            enqueue(stampS).set(reading).attitude.normalize();
            newest.set(reading.attitude).normalize();
            hasNewest = true;
        }
    }

    @Override
    public boolean initialAttitude(Quat result) {
        result.set(newest);
        return hasNewest;
    }

    @Override
    protected double delayS() {
        return 0;
    }

    @Override
    protected void discard(double takenS, Outcome outcome) {
        update.discard(Aid.TRACKER, takenS, outcome);
    }

    @Override
    protected void fuse(TrackerSample reading, double ageS) {
        double variance = square(reading.sigmaRad > 0 ? reading.sigmaRad : DEFAULT_SIGMA_RAD);
        Measurement measurement = update.begin(Measurement.Kind.ATTITUDE);
        measurement
                .attitude
                .set(reading.attitude)
                .turn(view.bodyRateRadS(turnRad).scale(ageS));
        measurement.value.fill(0);
        measurement.variance.fill(variance);
        if (!update.compare(Aid.TRACKER, ageS)) {
            return;
        }
        if (rejections >= RESET_AFTER_REJECTIONS) {
            control.resetAttitude(measurement.attitude, variance);
            control.resetVariance(Part.GYRO_BIAS, tuning.variance(TuningKey.GYRO_BIAS));
            control.declareHeading(HeadingReference.TRUE);
            control.reportJump();
            discard(horizon.timeS() - ageS, Outcome.UNUSED);
            rejections = 0;
        } else {
            rejections = update.gateAndFuse(Aid.TRACKER, ageS) == Outcome.FUSED ? 0 : rejections + 1;
        }
        double intervalS = Double.isNaN(lastS) ? 0 : horizon.timeS() - lastS;
        control.declareAttitudeAidedFor(Math.max(AidTimeouts.HEADING_HOLDS_S, 3 * intervalS));
        lastS = horizon.timeS();
    }
}
