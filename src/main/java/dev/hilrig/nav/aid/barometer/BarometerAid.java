package dev.hilrig.nav.aid.barometer;

import static dev.hilrig.nav.stats.ScalarMath.clamp;
import static dev.hilrig.nav.stats.ScalarMath.shrinkage;
import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.config.Units;
import dev.hilrig.earth.Atmosphere;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPeers;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.AidTimeouts;
import dev.hilrig.nav.aid.AidingSource;
import dev.hilrig.nav.aid.AveragedAid;
import dev.hilrig.nav.aid.GateRejections;
import dev.hilrig.nav.aid.HeightReference;
import dev.hilrig.nav.findings.FindingList;
import dev.hilrig.nav.fusion.FilterControl;
import dev.hilrig.nav.fusion.InnovationMonitor;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.nav.stats.InnovationMean;
import dev.hilrig.nav.stats.ProportionalNoise;
import dev.hilrig.nav.stats.Trend;
import dev.hilrig.nav.stats.WhiteAndWalkEstimator;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import java.util.Set;

/**
 * Fuses height from static pressure, with the model {@code pressure altitude = altitude + offset + scale · climb}. The
 * climb is counted from the first reading. The offset, the scale error and the sensor's delay are nuisance states.
 *
 * <p>The offset drifts with the weather and the airflow. Without an absolute height it stays at zero, so that the
 * altitude is the pressure altitude of the standard atmosphere.
 */
public final class BarometerAid extends AveragedAid implements AidingSource, HeightReference {
    private static final double MIN_PRESSURE_PA = 500;
    private static final double MAX_PRESSURE_PA = 130_000;
    private static final double PRIOR_NOISE_M = 0.5;
    private static final double MIN_NOISE_M = 0.03;
    private static final double HIGH_NOISE_M = 1;
    private static final double NOISE_MEMORY_S = 40;

    /** The walk that is measured against the filter includes the filter's own errors, so only this share counts. */
    private static final double OWN_WALK_SHARE = 0.3;

    private static final double STUCK_AFTER_S = 0.6;
    private static final double STUCK_CLIMB_M_S = 0.3;
    /** Weather and draughts move the pressure altitude more slowly than this. */
    private static final double MIN_CLIMB_M_S = 0.03;

    private static final double CLIMB_SMOOTHING_S = 1.5;
    private static final double FRESH_S = 0.5;

    /** The greatest share of the dynamic pressure that is assumed to reach the sensor. */
    private static final double MAX_AIRFLOW_SHARE = 0.5;

    private final AidPeers peers;
    private final InnovationMonitor monitor;
    private final InnovationMean heightInnovation = new InnovationMean();
    private final NuisanceState offset;
    private final NuisanceState scale;
    private final GroundEffect groundEffect;
    private final GateRejections rejections = new GateRejections();
    private final WhiteAndWalkEstimator noise = new WhiteAndWalkEstimator(1, NOISE_MEMORY_S, 0.01);
    private final ProportionalNoise airflow = new ProportionalNoise(MAX_AIRFLOW_SHARE);
    private final Trend climb = new Trend(CLIMB_SMOOTHING_S);
    private final Vec3 scratch = new Vec3();
    private boolean started;
    private double startAltM;
    private double fusedS;
    private double comparedS = Double.NEGATIVE_INFINITY;
    private double lastResidualM;
    private double lastInnovationVariance;
    private double heldStepM;
    private double lastPressurePa;
    private double pressureChangedS;

    /** The altitude in the last fused reading, offset included; NaN if that reading was in ground effect. */
    private double fusedAltM = Double.NaN;

    public BarometerAid(AidPorts ports) {
        super(ports, Aid.BAROMETER, TuningKey.BARO_DELAY, TuningKey.BARO_DELAY_ERROR);
        peers = ports.peers();
        monitor = ports.monitor();
        offset = update.newNuisance(0, FilterControl.UNKNOWN_VARIANCE);
        scale = update.newNuisance(0, tuning.variance(TuningKey.BARO_SCALE_ERROR));
        groundEffect = new GroundEffect(view, tuning.get(TuningKey.BARO_GROUND_EFFECT));
        control.onHeightDatumReset(this::shiftDatum);
    }

    @Override
    public Set<Sensor> sensors() {
        return Set.of(Sensor.BAROMETER);
    }

    @Override
    public void offer(double stampS, Sample sample) {
        double pressurePa = ((BaroSample) sample).pressurePa;
        if (!(pressurePa > MIN_PRESSURE_PA && pressurePa < MAX_PRESSURE_PA)) {
            discard(stampS, Outcome.ABSURD);
        } else if (!view.navigates() || !tuning.usesBarometer()) {
            discard(stampS, Outcome.UNUSED);
        } else if (isStuck(stampS, pressurePa)) {
            discard(stampS, Outcome.POOR_QUALITY);
        } else {
            average(stampS, scratch.set(pressurePa, 0, 0));
        }
    }

    @Override
    public void addFindings(FindingList findings) {
        if (started) {
            double noiseM = Math.sqrt(noiseVariance());
            findings.check(
                    FindingTopic.BAROMETER_NOISE,
                    noiseM,
                    HIGH_NOISE_M,
                    "The barometer's height scatters by " + Units.format(noiseM, "m"),
                    "shield it from airflow and light");
        }
    }

    @Override
    public boolean isActive() {
        return started && horizon.timeS() - fusedS < AidTimeouts.RESET_S;
    }

    @Override
    public boolean isClimbing() {
        return isActive() && square(climb.slope()) > square(MIN_CLIMB_M_S) + 9 * climb.slopeVariance(noiseVariance());
    }

    @Override
    public double driftVariancePerS() {
        return tuning.variance(TuningKey.BARO_DRIFT) + OWN_WALK_SHARE * noise.walkVariancePerS(0);
    }

    private double noiseVariance() {
        return Math.max(noise.whiteVariance(square(PRIOR_NOISE_M)), square(MIN_NOISE_M));
    }

    @Override
    public double measuredAltM() {
        double ageS = horizon.timeS() - fusedS;
        return ageS < FRESH_S ? fusedAltM - view.downVelocityMS() * ageS : Double.NaN;
    }

    @Override
    public boolean isRejected(boolean above) {
        return rejections.durationS() > 0 && (lastResidualM > 0) == above;
    }

    @Override
    protected void fuse(AveragedReading reading, double ageS) {
        double pressureAltM = Atmosphere.altitudeM(reading.mean(scratch).x) - view.downVelocityMS() * ageS;
        if (!started) {
            start(pressureAltM);
        }
        estimateDelay(delay);
        scale.setConsidered(!view.hasPosition());
        double climbM = view.altM() - startAltM;
        double altM = correct(pressureAltM, climbM);
        double residualM = altM - view.altM();
        double dtS = horizon.timeS() - comparedS;
        if (dtS < AidTimeouts.STALE_S) {
            learnNoise(residualM - lastResidualM, dtS);
        }
        dtS = clamp(dtS, 0.01, 1);
        climb.add(pressureAltM, dtS);
        double headM = pressureHeadM();
        double learnedWalk =
                tuning.isAuto(TuningKey.BARO_NOISE) ? peers.position().heightReferenceWalkPerS() : 0;
        offset.setWalk(tuning.variance(TuningKey.BARO_DRIFT) + learnedWalk);
        double whiteVariance = tuning.isAuto(TuningKey.BARO_NOISE)
                ? noiseVariance()
                : tuning.variance(TuningKey.BARO_NOISE) / reading.count();
        double airflowVariance = airflow.variance(square(headM), dtS);
        double washVariance = groundEffect.addResidual(residualM, whiteVariance);

        Outcome outcome = offerHeight(altM, whiteVariance + (airflowVariance + washVariance), climbM, ageS);
        if (outcome == Outcome.UNUSED) {
            return;
        }
        lastInnovationVariance = update.innovationVariance(2);
        rejections.add(
                update.status(aid), GateRejections.isStep(square(residualM - lastResidualM), noiseVariance()), dtS);
        if (!rejections.beganWithStep()) {
            monitor.addHeight(heightInnovation, dtS);
            // The airflow is blamed only while an absolute height checks the filter, and only for what it could cause.
            if (Math.abs(residualM) < headM && peers.position().secondsSinceHeightFused() < FRESH_S) {
                airflow.learn(square(headM), square(residualM), update.innovationVariance(2) - airflowVariance, dtS);
            }
        }

        comparedS = horizon.timeS();
        lastResidualM = correct(pressureAltM, climbM) - view.altM();
        if (outcome == Outcome.FUSED) {
            fusedS = horizon.timeS();
            fusedAltM = washVariance > 0 ? Double.NaN : pressureAltM - scale.value() * climbM;
        } else {
            recoverIfDue();
        }
    }

    /**
     * A step that the gate will reject is held back and added to the next change, so that a lone spike cancels. Learning
     * it as noise would only take weight from the good readings.
     */
    private void learnNoise(double changeM, double dtS) {
        if (heldStepM == 0 && GateRejections.isStep(square(changeM), lastInnovationVariance)) {
            heldStepM = changeM;
        } else {
            noise.add(heldStepM + changeM, 0, dtS);
            heldStepM = 0;
        }
    }

    private double correct(double pressureAltM, double climbM) {
        return pressureAltM - offset.value() - scale.value() * climbM;
    }

    private Outcome offerHeight(double altM, double variance, double climbM, double ageS) {
        Measurement measurement = update.begin(Measurement.Kind.POSITION);
        measurement.value.z = view.originAltM() - altM;
        measurement.variance.z = variance;

        offset.couple(2, -1);
        scale.couple(2, -climbM);
        double downMS = view.downVelocityMS();
        delay.couple(2, -downMS * shrinkage(square(downMS), 9 * view.variance(Part.VELOCITY, scratch).z));
        return update.offer(aid, ageS);
    }

    /**
     * An unchanging pressure may be right. It counts as stuck only if the vehicle is climbing or has another height.
     */
    private boolean isStuck(double stampS, double pressurePa) {
        if (pressurePa != lastPressurePa) {
            lastPressurePa = pressurePa;
            pressureChangedS = stampS;
        }
        return started
                && stampS - pressureChangedS > STUCK_AFTER_S
                && (hasAbsoluteHeight() || Math.abs(view.downVelocityMS()) > STUCK_CLIMB_M_S);
    }

    private boolean hasAbsoluteHeight() {
        return peers.position().secondsSinceHeightFused() < AidTimeouts.STALE_S
                || horizon.timeS() - peers.pose().lastPoseS() < AidTimeouts.STALE_S;
    }

    private void start(double pressureAltM) {
        started = true;
        offset.activate();
        scale.activate();

        if (view.hasHeight()) {
            offset.reset(pressureAltM - view.altM(), FilterControl.UNKNOWN_VARIANCE);
        } else {
            // With the offset certain and the altitude not, the next readings correct the altitude alone.
            offset.reset(0, 1e-6);
            control.resetAltitude(pressureAltM, FilterControl.UNKNOWN_VARIANCE);
            control.declareHeightKnown();
        }
        startAltM = view.altM();
        fusedS = horizon.timeS();
    }

    /** Another source has reset the altitude, so the offset must be estimated again. */
    private void shiftDatum(double riseM) {
        rejections.clear();
        startAltM += riseM;
        groundEffect.shiftDatum(riseM);
        offset.reset(offset.value() - riseM, FilterControl.UNKNOWN_VARIANCE);
    }

    /** Ends a long run of rejections, by resetting the offset if the barometer is to blame, or else the altitude. */
    private void recoverIfDue() {
        boolean stepped = rejections.beganWithStep();
        boolean checked = hasAbsoluteHeight();
        if (rejections.durationS() <= (stepped || !checked ? AidTimeouts.QUICK_RESET_S : AidTimeouts.RESET_S)) {
            return;
        }
        if (stepped || checked) {
            offset.reset(offset.value() + lastResidualM, square(lastResidualM));
        } else {
            control.resetAltitude(view.altM() + lastResidualM, FilterControl.UNKNOWN_VARIANCE);
            control.inflate(Part.VELOCITY, 0, 0, square(2 * lastResidualM / rejections.durationS()));
            control.inflate(Part.ACCEL_BIAS, 0, 0, tuning.variance(TuningKey.ACCEL_BIAS));
            control.reportJump();
        }
        fusedS = horizon.timeS();
        rejections.clear();
        comparedS = Double.NEGATIVE_INFINITY;
    }

    /**
     * The dynamic pressure as a height of air, {@code v²/2g}, from the ground speed. It is zero if the tuning fixes the
     * noise.
     */
    private double pressureHeadM() {
        Vec3 velocity = view.velocityMS(scratch);
        boolean counts = view.hasPosition() && tuning.isAuto(TuningKey.BARO_NOISE);
        return counts ? (square(velocity.x) + square(velocity.y)) / (2 * view.gravityMS2()) : 0;
    }
}
