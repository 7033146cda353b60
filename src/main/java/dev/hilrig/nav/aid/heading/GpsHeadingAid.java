package dev.hilrig.nav.aid.heading;

import static dev.hilrig.nav.stats.ScalarMath.clamp;
import static dev.hilrig.nav.stats.ScalarMath.shrinkage;
import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.config.Units;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Measurement;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPeers;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.AidTimeouts;
import dev.hilrig.nav.aid.AidingSource;
import dev.hilrig.nav.aid.DelayedAid;
import dev.hilrig.nav.aid.GateRejections;
import dev.hilrig.nav.findings.FindingList;
import dev.hilrig.nav.fusion.HeadingReference;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import java.util.Set;

/**
 * Fuses the heading of a receiver with two antennas, as the bearing of the vehicle's forward axis. While it is fused, the
 * compass stands down. It overrules a heading that the compass gave, but not one that the vehicle's motion has shown.
 */
public final class GpsHeadingAid extends DelayedAid<GpsSample> implements AidingSource {
    private static final int CAPACITY = 128;
    private static final double DEFAULT_SIGMA_RAD = Math.toRadians(2);
    private static final double WORST_SIGMA_RAD = Math.toRadians(20);

    /** A heading is worked out apart from the fix, so its time scatters about that of the fix. */
    private static final double JITTER_S = 0.05;

    /** The prior standard deviation of {@link #lag}, over that of the fixes' delay. */
    private static final double LAG_SHARE = 2;

    private static final double MAX_LAG_S = 0.5;

    /** A slower turn could be the gyros' noise, so it is not used to estimate the lag. */
    private static final double MIN_RATE_FOR_LAG_RAD_S = 0.03;

    /** The forward axis has no bearing when it is steeper than 60°. */
    private static final double MIN_LEVEL_SQUARED = 0.25;

    /** A heading that repeats within this time is an old one, sent again with a new fix. */
    private static final double REPEAT_S = 1;

    private static final double TIMEOUT_S = 3;

    private final AidPeers peers;

    /** How much later than its fix a heading is. On a moving baseline that can be a whole period. */
    private final NuisanceState lag;

    private final GateRejections rejections = new GateRejections();
    private final Vec3 forward = new Vec3();
    private final Vec3 scratch = new Vec3();
    private double offeredRad = Double.NaN;
    private double offeredS;
    private double lastS = Double.NEGATIVE_INFINITY;
    private double lastResidualRad;
    private boolean started;

    /** Whether it has lately been rejected against a heading that the motion confirms. It then resets nothing. */
    private boolean contradicted;

    public GpsHeadingAid(AidPorts ports) {
        super(ports, CAPACITY, GpsSample::new);
        peers = ports.peers();
        lag = update.newNuisance(0, square(LAG_SHARE) * tuning.variance(TuningKey.GPS_DELAY_ERROR));
    }

    @Override
    public Set<Sensor> sensors() {
        return Set.of(Sensor.GPS);
    }

    @Override
    public void offer(double stampS, Sample sample) {
        GpsSample fix = (GpsSample) sample;
        double headingS = stampS - fix.headingAgeUs / 1e6;
        if (Double.isNaN(fix.headingRad) || (fix.headingRad == offeredRad && headingS - offeredS < REPEAT_S)) {
            return;
        }
        offeredRad = fix.headingRad;
        offeredS = headingS;
        if (fix.fixType < GpsSample.FIX_3D) {
            discard(headingS, Outcome.NO_FIX);
        } else if (!(Math.abs(fix.headingRad) <= 4 * Math.PI)) {
            discard(headingS, Outcome.ABSURD);
        } else if (fix.headingAccuracyRad > WORST_SIGMA_RAD) {
            discard(headingS, Outcome.POOR_QUALITY);
        } else if (admit(headingS)) {
            enqueue(headingS).set(fix);
        }
    }

    @Override
    public void addFindings(FindingList findings) {
        if (contradicted) {
            findings.warn(
                    FindingTopic.GPS_HEADING_SET_ASIDE,
                    lastResidualRad,
                    "The GPS heading is " + Units.format(Math.abs(lastResidualRad), "deg")
                            + " from the one that the vehicle's motion shows, and is not used. Check the antennas' offsets.");
        }
    }

    @Override
    protected double delayS() {
        double fixDelayS = peers.position().delayS();
        return Double.isNaN(fixDelayS) ? tuning.get(TuningKey.GPS_DELAY) : fixDelayS;
    }

    @Override
    protected void discard(double takenS, Outcome outcome) {
        update.discard(Aid.GPS_HEADING, takenS, outcome);
    }

    @Override
    protected void fuse(GpsSample fix, double ageS) {
        view.toWorld(forward.set(1, 0, 0), forward);
        double levelSquared = square(forward.x) + square(forward.y);
        if (view.isAttitudeAided() || levelSquared < MIN_LEVEL_SQUARED) {
            discard(horizon.timeS() - ageS, Outcome.UNUSED);
            return;
        }
        lag.activate();
        lag.limit(-MAX_LAG_S, MAX_LAG_S);
        lag.setConsidered(horizon.isImuSlow());
        Measurement measurement = update.begin(Measurement.Kind.HEADING);
        // The derivative of atan2(east, north) of the forward axis by a small turn about north, east and down.
        measurement.axis.set(-forward.z * forward.x / levelSquared, -forward.z * forward.y / levelSquared, 1);
        double rateRadS = view.toWorld(view.bodyRateRadS(scratch), scratch).dot(measurement.axis);
        double headingRad = fix.headingRad + rateRadS * (ageS + lag.value());
        double residualRad = Wgs84.wrapRad(headingRad - StrictMath.atan2(forward.y, forward.x));
        double sigmaRad = fix.headingAccuracyRad > 0 ? fix.headingAccuracyRad : DEFAULT_SIGMA_RAD;
        double variance =
                Math.max(square(sigmaRad), tuning.variance(TuningKey.GPS_HEADING_NOISE)) + square(JITTER_S * rateRadS);
        measurement.value.x = residualRad;
        measurement.variance.x = variance;
        lag.couple(0, -rateRadS * shrinkage(square(rateRadS), square(MIN_RATE_FOR_LAG_RAD_S)));
        if (!update.compare(Aid.GPS_HEADING, ageS)) {
            return;
        }
        if (shouldReset()) {
            control.rotateAttitude(scratch.set(0, 0, residualRad), 0.5 * view.tiltVariance(), variance);
            control.declareHeading(HeadingReference.TRUE);
            discard(horizon.timeS() - ageS, Outcome.UNUSED);
            accept();
            residualRad = 0;
        } else if (update.gateAndFuse(Aid.GPS_HEADING, ageS) == Outcome.FUSED) {
            accept();
        } else {
            boolean stepped = started && GateRejections.isStep(square(residualRad - lastResidualRad), variance);
            rejections.add(update.status(Aid.GPS_HEADING), stepped, clamp(horizon.timeS() - lastS, 0.01, 1));
            contradicted |= rejections.durationS() > AidTimeouts.RESET_S && isHeadingConfirmed();
        }
        lastS = horizon.timeS();
        lastResidualRad = residualRad;
    }

    /**
     * The first heading replaces the compass's. Later, a lasting disagreement is put down to the filter, unless the
     * headings stepped away from it, as they do when the receiver picks the wrong carrier cycle.
     */
    private boolean shouldReset() {
        if (contradicted || isHeadingConfirmed()) {
            return false;
        }
        boolean rejected = update.status(Aid.GPS_HEADING).testRatio > 1;
        double patienceS =
                !started ? 0 : rejections.beganWithStep() ? AidTimeouts.HEADING_HOLDS_S : AidTimeouts.RESET_S;
        return view.heading() != HeadingReference.TRUE || (rejected && rejections.durationS() >= patienceS);
    }

    private boolean isHeadingConfirmed() {
        return view.heading() == HeadingReference.TRUE
                && horizon.timeS() - peers.heading().headingConfirmedS() < AidTimeouts.HEADING_HOLDS_S;
    }

    private void accept() {
        started = true;
        contradicted = false;
        rejections.clear();
        control.declareHeadingAidedFor(TIMEOUT_S);
    }
}
