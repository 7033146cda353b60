package dev.hilrig.nav.aid.vision;

import static dev.hilrig.nav.stats.ScalarMath.clamp;
import static dev.hilrig.nav.stats.ScalarMath.shrinkage;
import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.DelayModel;
import dev.hilrig.nav.aid.GateRejections;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.MeasurementUpdate;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.nav.stats.WhiteAndWalkEstimator;
import dev.hilrig.sensor.VisionSample;

/** Offers a pose to the filter as three measurements, each with its own gate: heading, velocity and position. */
final class VisionMeasurements {
    private static final double PRIOR_NOISE_M = 0.03;
    private static final double MIN_NOISE_M = 0.005;
    private static final double NOISE_MEMORY_S = 5;

    /** The scatter of the time of a pose about its delay. */
    private static final double JITTER_S = 0.003;

    /** After a longer silence, the filter's own drift hides whether the poses have stepped. */
    private static final double LONGEST_INTERVAL_S = 0.6;

    private final Tuning tuning;
    private final FusionView view;
    private final MeasurementUpdate update;
    private final VisionFrame frame;
    private final NuisanceState delay;
    private final GateRejections headingRejections = new GateRejections();
    private final GateRejections positionRejections = new GateRejections();
    private final WhiteAndWalkEstimator noise = new WhiteAndWalkEstimator(2, NOISE_MEMORY_S, MIN_NOISE_M / 5);
    private final Vec3 positionM = new Vec3();
    private final Vec3 velocityMS = new Vec3();
    private final Vec3 accelerationMS2 = new Vec3();
    private final Vec3 lastResidualM = new Vec3();
    private final Vec3 scratch = new Vec3();
    private double lastResidualRad;
    private double lastS = Double.NEGATIVE_INFINITY;
    private double intervalS;
    private boolean followsOn;

    VisionMeasurements(AidPorts ports, VisionFrame frame, NuisanceState delay) {
        tuning = ports.tuning();
        view = ports.view();
        update = ports.update();
        this.frame = frame;
        this.delay = delay;
    }

    GateRejections headingRejections() {
        return headingRejections;
    }

    GateRejections positionRejections() {
        return positionRejections;
    }

    /** Call it before each pose's measurements. Returns the time since the last pose, within reason. */
    double begin(double takenS) {
        followsOn = takenS - lastS < LONGEST_INTERVAL_S;
        intervalS = clamp(takenS - lastS, 0.001, followsOn ? LONGEST_INTERVAL_S : 0.05);
        lastS = takenS;
        frame.learnScaleIfMoving(view.velocityMS(velocityMS));
        return intervalS;
    }

    /** The frame or the filter has been reset, so the next residuals cannot be compared with the last. */
    void restart() {
        headingRejections.clear();
        positionRejections.clear();
        lastS = Double.NEGATIVE_INFINITY;
    }

    Outcome offerHeading(VisionSample pose, double residualRad, double ageS) {
        double rateRadS = view.toWorld(view.bodyRateRadS(scratch), scratch).z;
        double variance = atLeast(tuning.variance(TuningKey.VISION_HEADING_NOISE), pose.angleVariance)
                + square(JITTER_S * rateRadS);
        Measurement measurement = update.begin(Measurement.Kind.HEADING);
        measurement.value.x = residualRad + rateRadS * ageS;
        measurement.variance.x = variance;
        frame.coupleHeading();
        delay.couple(0, -rateRadS * DelayModel.significanceOfTurn(square(rateRadS)));
        double changeRad = Wgs84.wrapRad(measurement.value.x - lastResidualRad);
        lastResidualRad = measurement.value.x;
        Outcome outcome = update.offer(Aid.VISION_HEADING, ageS);
        headingRejections.add(
                update.status(Aid.VISION_HEADING),
                !followsOn || GateRejections.isStep(square(changeRad), variance / 4),
                intervalS);
        return outcome;
    }

    Outcome offerVelocity(VisionSample pose, double ageS) {
        view.accelerationMS2(accelerationMS2);
        double accelerationSquared = accelerationMS2.dot(accelerationMS2);
        Measurement measurement = update.begin(Measurement.Kind.VELOCITY);
        frame.vectorToWorld(pose.velocityMS, measurement.value).addScaled(accelerationMS2, ageS);
        view.velocityMS(velocityMS);
        // The velocity comes in the body frame, so the error of the pose's attitude turns it.
        measurement.variance.fill(atLeast(tuning.variance(TuningKey.VISION_VELOCITY_NOISE), pose.velocityVariance)
                + tuning.variance(TuningKey.VISION_HEADING_NOISE) * velocityMS.dot(velocityMS));
        frame.coupleVector(velocityMS);
        delay.couple(accelerationMS2, -shrinkage(accelerationSquared, square(DelayModel.MIN_ACCELERATION_M_S2)));
        return update.offer(Aid.VISION_VELOCITY, ageS);
    }

    Outcome offerPosition(VisionSample pose, double ageS) {
        Vec3 changeM = residualM(pose, ageS, scratch).subtract(lastResidualM);
        double changeSquared = changeM.dot(changeM);
        double variance = positionVariance(pose) + square(JITTER_S) * velocityMS.dot(velocityMS);
        if (followsOn) {
            noise.add(changeM.x, changeM.y, intervalS);
        }
        Measurement measurement = update.begin(Measurement.Kind.POSITION);
        frame.positionToWorld(pose.positionM, measurement.value).addScaled(velocityMS, ageS);
        measurement.variance.fill(variance);
        frame.couplePosition(positionM);
        delay.couple(velocityMS, -speedSignificance());
        Outcome outcome = update.offer(Aid.VISION_POSITION, ageS);
        positionRejections.add(
                update.status(Aid.VISION_POSITION),
                !followsOn || GateRejections.isStep(changeSquared, variance / 4),
                intervalS);
        if (outcome == Outcome.FUSED) {
            frame.moveAnchorIfFar(pose.positionM);
        }
        residualM(pose, ageS, lastResidualM);
        return outcome;
    }

    private double positionVariance(VisionSample pose) {
        double learned = Math.max(noise.whiteVariance(square(PRIOR_NOISE_M)), square(MIN_NOISE_M));
        return tuning.variance(TuningKey.VISION_POSITION_NOISE, atLeast(learned, pose.positionVariance));
    }

    /** The pose's position, carried forward to the horizon, less the filter's. */
    private Vec3 residualM(VisionSample pose, double ageS, Vec3 result) {
        return frame.positionToWorld(pose.positionM, result)
                .addScaled(view.velocityMS(velocityMS), ageS)
                .subtract(view.positionM(positionM));
    }

    private double speedSignificance() {
        Vec3 variance = view.variance(Part.VELOCITY, scratch);
        return shrinkage(velocityMS.dot(velocityMS), 9 * (variance.x + variance.y + variance.z));
    }

    /** {@code claimed} may be NaN. */
    private static double atLeast(double floor, double claimed) {
        return claimed > floor ? claimed : floor;
    }
}
