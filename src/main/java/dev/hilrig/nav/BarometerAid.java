package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.earth.Atmosphere;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.AidStatus.Outcome;
import dev.hilrig.sensor.BaroSample;

/**
 * Height from pressure: {@code pressure altitude = altitude + offset + scale · climb so far}, a little late. The offset
 * drifts with the weather and the airflow. Without GPS it stays zero, and the altitude is the pressure altitude.
 */
final class BarometerAid extends AveragedAid {
    private static final double MIN_PRESSURE_PA = 500;
    private static final double MAX_PRESSURE_PA = 130_000;
    private static final double PRIOR_NOISE_M = 0.5;
    private static final double MIN_NOISE_M = 0.03;
    private static final double NOISE_MEMORY_S = 5;
    private static final double UNKNOWN_M2 = 1e4;
    private static final double RESET_AFTER_S = 5;
    private static final double QUICK_RESET_AFTER_S = 2;

    private static final double STUCK_AFTER_S = 0.6;
    private static final double STUCK_CLIMB_M_S = 0.3;
    private static final double FRESH_S = 0.5;
    private static final double GPS_TIMEOUT_S = 2;

    /** Rotor wash near the ground can make the height read this much too low. */
    private static final double GROUND_EFFECT_M = 1;

    /** The wash lasts for many readings, so each is given this many times its size as noise. */
    private static final double WASH_DISTRUST = 10;

    /** Of one residual, in the mean that shows the wash. */
    private static final double WASH_WEIGHT = 0.3;

    /** The share of the dynamic pressure that may reach the sensor. */
    private static final double AIRFLOW_SHARE = 0.01;

    private static final double MAX_AIRFLOW_SHARE = 0.5;

    private final InnovationMonitor strain;
    private final GateRejections refusals = new GateRejections();
    private final NuisanceState offset;
    private final NuisanceState scale;
    private final WhiteAndWalkEstimator noise = new WhiteAndWalkEstimator(1, NOISE_MEMORY_S, 0.01);
    private final ProportionalNoise airflow = new ProportionalNoise(MAX_AIRFLOW_SHARE);
    private final Vec3 sample = new Vec3();
    private boolean started;
    private double startAltM;
    private double groundAltM = Double.NaN;
    private double fusedS;

    private double comparedS = Double.NEGATIVE_INFINITY;
    private double lastResidualM;
    private double lastHeadM;
    private double meanResidualM;
    private double extraDriftM2PerS;
    private double lastPressurePa;
    private double changedS;

    /** The newest altitude that this sensor gave, before its offset; NaN unless it was fused. */
    private double sensedAltM = Double.NaN;

    BarometerAid(Fusion fusion, InnovationMonitor strain) {
        super(fusion, Aid.BAROMETER, TuningKey.BARO_DELAY, TuningKey.BARO_DELAY_ERROR);
        this.strain = strain;
        offset = new NuisanceState(fusion, 0, UNKNOWN_M2);
        scale = new NuisanceState(fusion, 0, fusion.tuning.variance(TuningKey.BARO_SCALE_ERROR));
    }

    void offer(double stampS, BaroSample baro) {
        if (!(baro.pressurePa > MIN_PRESSURE_PA && baro.pressurePa < MAX_PRESSURE_PA)) {
            refuse(stampS, Outcome.ABSURD);
        } else if (!fusion.navigates || !fusion.tuning.usesBarometer) {
            refuse(stampS, Outcome.UNUSED);
        } else if (isStuck(stampS, baro.pressurePa)) {
            refuse(stampS, Outcome.POOR_QUALITY);
        } else {
            add(stampS, sample.set(baro.pressurePa, 0, 0));
        }
    }

    boolean isStarted() {
        return started;
    }

    /** Whether the barometer is being refused for putting the vehicle higher, or lower, than the filter does. */
    boolean insists(boolean higher) {
        return refusals.durationS > 0 && (lastResidualM > 0) == higher;
    }

    boolean isActive() {
        return started && fusion.timeS - fusedS < RESET_AFTER_S;
    }

    double noiseVariance() {
        return Math.max(noise.whiteVariance(square(PRIOR_NOISE_M)), square(MIN_NOISE_M));
    }

    /** The altitude by the barometer alone, carried to the filter's present; NaN if there is no fresh one. */
    double sensedAltM() {
        double ageS = fusion.timeS - fusedS;
        return ageS < FRESH_S ? sensedAltM - fusion.state.velocityMS.z * ageS : Double.NaN;
    }

    /** Takes the drift that the comparison with GPS has shown. */
    void setExtraDrift(double variancePerS) {
        extraDriftM2PerS = variancePerS;
    }

    /** GPS has moved the altitude, so the offset must be found again. */
    void altitudeJumped(double byM) {
        refusals.clear();
        startAltM += byM;
        groundAltM += byM;
        offset.reset(offset.value() - byM, unknownOffsetVariance());
    }

    @Override
    void fuse(AveragedReading reading, double ageS) {
        Vec3 velocity = fusion.state.velocityMS;
        double pressureAltM = Atmosphere.altitudeM(reading.value.x) - velocity.z * ageS;
        if (!started) {
            start(pressureAltM);
        }
        guardDelay();
        scale.hold(!fusion.hasPosition);
        double climbedM = fusion.altM() - startAltM;
        double measuredAltM = pressureAltM - offset.value() - scale.value() * climbedM;
        double residualM = measuredAltM - fusion.altM();
        double dtS = fusion.timeS - comparedS;
        if (dtS < 2) {
            noise.add(residualM - lastResidualM, 0, dtS);
        }
        dtS = ScalarMath.clamp(dtS, 0.01, 1);
        double headM = pressureHeadM();
        drift(headM, dtS);
        double airflowVariance = airflow.variance(square(headM), dtS);

        Measurement measurement = fusion.begin(Measurement.Kind.POSITION);
        measurement.value.z = fusion.surroundings.site.origin.altM - measuredAltM;
        measurement.variance.z = fusion.tuning.isAuto(TuningKey.BARO_NOISE)
                ? noiseVariance()
                : fusion.tuning.variance(TuningKey.BARO_NOISE) / reading.count;
        double washVariance = groundEffectVariance(residualM, measurement.variance.z);
        measurement.variance.z += airflowVariance + washVariance;
        offset.couple(2, -1);
        scale.couple(2, -climbedM);
        double doubt = 9 * fusion.variance(Part.VELOCITY).z;
        delay.couple(2, -velocity.z * ScalarMath.beyondDoubt(square(velocity.z), doubt));
        Outcome outcome = fusion.offer(aid, ageS);
        if (outcome == Outcome.UNUSED) {
            return;
        }
        boolean fused = outcome == Outcome.FUSED;
        refusals.note(
                fusion.context.status(aid),
                GateRejections.isStep(square(residualM - lastResidualM), noiseVariance()),
                dtS);
        if (!refusals.beganWithStep) {
            strain.addBaroHeight(dtS);
        }
        // The airflow is blamed only while GPS vouches for the height, and for no more than it can do.
        if (!refusals.beganWithStep
                && Math.abs(residualM) < headM
                && fusion.secondsSinceFused(Aid.GPS_HEIGHT) < FRESH_S) {
            airflow.learn(square(headM), square(residualM), fusion.innovation.variance.z - airflowVariance, dtS);
        }

        comparedS = fusion.timeS;
        lastResidualM = pressureAltM - offset.value() - scale.value() * climbedM - fusion.altM();
        if (fused) {
            fusedS = fusion.timeS;
            sensedAltM = washVariance > 0 ? Double.NaN : pressureAltM - scale.value() * climbedM;
        } else if (refusals.durationS > (refusals.beganWithStep || !hasGps() ? QUICK_RESET_AFTER_S : RESET_AFTER_S)) {
            recover(lastResidualM);
        }
    }

    /** A reading that stands still may be right, so it is only refused when it is not needed or cannot be. */
    private boolean isStuck(double stampS, double pressurePa) {
        if (pressurePa != lastPressurePa) {
            lastPressurePa = pressurePa;
            changedS = stampS;
        }
        return started
                && stampS - changedS > STUCK_AFTER_S
                && (hasGps() || Math.abs(fusion.state.velocityMS.z) > STUCK_CLIMB_M_S);
    }

    private boolean hasGps() {
        return fusion.secondsSinceFused(Aid.GPS_HEIGHT) < GPS_TIMEOUT_S;
    }

    private void start(double pressureAltM) {
        started = true;
        offset.join();
        scale.join();
        joinDelay();
        if (fusion.hasHeight) {
            offset.reset(pressureAltM - fusion.altM(), unknownOffsetVariance());
        } else {
            offset.reset(0, 1e-6);
            takeHeight(pressureAltM);
            fusion.hasHeight = true;
        }
        startAltM = fusion.altM();
        fusedS = fusion.timeS;
    }

    /** Without correlations, so wide a doubt would never be passed on to the height. */
    private double unknownOffsetVariance() {
        return fusion.carriesSensorStates() ? UNKNOWN_M2 : 1;
    }

    /** The doubt is wide, so that the next readings correct the height and leave the offset alone. */
    private void takeHeight(double altM) {
        fusion.state.positionM.z = fusion.surroundings.site.origin.altM - altM;
        fusion.reset(Part.POSITION, Double.NaN, Double.NaN, UNKNOWN_M2);
    }

    /** With GPS to vouch for the height, the barometer has jumped; without, the filter has strayed. */
    private void recover(double residualM) {
        if (refusals.beganWithStep || hasGps()) {
            offset.reset(offset.value() + residualM, square(residualM));
        } else {
            takeHeight(fusion.altM() + residualM);
            fusion.inflate(Part.VELOCITY, 0, 0, square(2 * residualM / refusals.durationS));
            fusion.inflate(Part.ACCEL_BIAS, 0, 0, fusion.tuning.variance(TuningKey.ACCEL_BIAS));
            fusion.countJump();
        }
        fusedS = fusion.timeS;
        refusals.clear();
        comparedS = Double.NEGATIVE_INFINITY;
    }

    /** The dynamic pressure of level flight, as a height of air; zero when the tuning fixes the noise. */
    private double pressureHeadM() {
        Vec3 velocity = fusion.state.velocityMS;
        boolean counts = fusion.hasPosition && fusion.tuning.isAuto(TuningKey.BARO_NOISE);
        return counts ? (square(velocity.x) + square(velocity.y)) / (2 * fusion.surroundings.site.gravityMS2) : 0;
    }

    /** The offset moves with the weather, and with the dynamic pressure whenever the speed changes. */
    private void drift(double headM, double dtS) {
        double airflowMS = Math.max(AIRFLOW_SHARE, Math.sqrt(airflow.gainSquared())) * (headM - lastHeadM) / dtS;
        lastHeadM = headM;
        double learned = fusion.tuning.isAuto(TuningKey.BARO_NOISE) ? extraDriftM2PerS + square(airflowMS) : 0;
        offset.setWalk(fusion.tuning.variance(TuningKey.BARO_DRIFT) + learned);
    }

    /** Near the ground and off rest, a height that keeps reading low is put down to the rotors' wash. */
    private double groundEffectVariance(double residualM, double noiseVariance) {
        if (fusion.isAtRest()) {
            groundAltM = fusion.altM();
        }
        meanResidualM += WASH_WEIGHT * (residualM - meanResidualM);
        boolean near =
                !fusion.isAtRest() && fusion.altM() - groundAltM < fusion.tuning.get(TuningKey.BARO_GROUND_EFFECT);
        boolean low = meanResidualM < 0 && square(meanResidualM) > noiseVariance;
        return near && low && fusion.tuning.get(TuningKey.BARO_GROUND_EFFECT) > 0
                ? square(WASH_DISTRUST * Math.min(-meanResidualM, GROUND_EFFECT_M))
                : 0;
    }
}
