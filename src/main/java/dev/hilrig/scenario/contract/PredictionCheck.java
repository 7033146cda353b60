package dev.hilrig.scenario.contract;

import static dev.hilrig.scenario.contract.EquationCheck.BODY;
import static dev.hilrig.scenario.contract.EquationCheck.IDENTITY;
import static dev.hilrig.scenario.contract.EquationCheck.WORLD;
import static dev.hilrig.scenario.contract.FilterSnapshot.nameOf;
import static dev.hilrig.scenario.contract.FilterSnapshot.product;
import static dev.hilrig.scenario.contract.FilterSnapshot.scalar;
import static dev.hilrig.scenario.contract.FilterSnapshot.trace;

import dev.hilrig.filter.Part;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.scenario.contract.ContractChecks.Layer;
import dev.hilrig.signal.DisplayUnit;

/** Holds one prediction against strapdown integration. The tolerances leave the order of integration and the Earth's rotation open. */
record PredictionCheck(ContractChecks checks, FilterSnapshot before, FilterSnapshot after, Step step) {
    /** Twice the Earth's rate, which also covers the transport rate of any aircraft. */
    private static final double EARTH_RAD_S = 1.5e-4;

    /** A filter may add this many times the process noise that it is told, or leave out this share. */
    private static final double MORE_NOISE = 9;

    private static final double LESS_NOISE = 0.7;

    /** A filter may let its biases decay, with a time constant as short as this. */
    private static final double BIAS_DECAY_S = 100;

    void run(Step previous, double gravityMS2) {
        Vec3 rateRadS = step.gyroRadS.copy().subtract(before.state.gyroBiasRadS);
        Vec3 forceMS2 = step.accelMS2.copy().subtract(before.state.accelBiasMS2);
        Mat3 midway = new Mat3()
                .setRotation(before.state.attitude.copy().turn(rateRadS.copy().scale(step.dtS / 2)));
        attitude(rateRadS, previous);
        attitudeVariance(rateRadS);
        if (before.has(Part.VELOCITY) && before.has(Part.POSITION)) {
            position(midway);
            velocity(rateRadS, forceMS2, midway, previous, gravityMS2);
            velocityVariance(rateRadS, forceMS2, midway);
        }
        biasVariance(Part.GYRO_BIAS, step.gyroBiasWalk);
        biasVariance(Part.ACCEL_BIAS, step.accelBiasWalk);
        biasVariance(Part.MAG_BIAS, step.magBiasWalk);
    }

    private void attitude(Vec3 rateRadS, Step previous) {
        checks.of(Layer.MODELS, "predict's change of attitude", "(gyro - bias) * dtS, in the body frame")
                .observe(rateOf(Part.ATTITUDE))
                .term("the gyro's reading", BODY, IDENTITY, step.gyroRadS)
                .term(
                        "the gyro bias",
                        BODY,
                        IDENTITY,
                        before.state.gyroBiasRadS.copy().scale(-1))
                .confusion(
                        "turns about the world's axes, not the body's",
                        rateRadS,
                        before.state.attitude.rotateBack(rateRadS, new Vec3()))
                .confusion("is that of the step before", step.gyroRadS, previous.gyroRadS)
                .allow(previous.gyroRadS.copy().subtract(step.gyroRadS).scale(0.6))
                .end(EARTH_RAD_S + rateRadS.norm() * (1e-3 + square(rateRadS.norm() * step.dtS)));
    }

    private void position(Mat3 midway) {
        Vec3 meanMS = before.state.velocityMS.copy().add(after.state.velocityMS).scale(0.5);
        checks.of(Layer.TIME_STEP, "predict's change of position", "velocity * dtS")
                .observe(rateOf(Part.POSITION))
                .confusion(
                        "time step",
                        stepS -> "takes a fixed time step of " + DisplayUnit.MILLISECOND.format(stepS) + " for dtS",
                        meanMS,
                        meanMS.copy().scale(1 / step.dtS))
                .confusion(
                        "shows that state gives the velocity in the body frame",
                        meanMS,
                        midway.times(meanMS, new Vec3()))
                .term("the velocity", WORLD, IDENTITY, meanMS)
                .end(0.01 + 2 * before.changeTo(Part.VELOCITY, after.state).norm() + 1e-3 * meanMS.norm());
    }

    private void velocity(Vec3 rateRadS, Vec3 forceMS2, Mat3 midway, Step previous, double gravityMS2) {
        Vec3 inWorld = midway.times(forceMS2, new Vec3());
        Vec3 lastStep = midway.times(previous.accelMS2.copy().subtract(step.accelMS2), new Vec3());
        double speedMS = before.state.velocityMS.norm();
        checks.of(Layer.MODELS, "predict's change of velocity", "(R (accel - bias) + gravity) * dtS")
                .observe(rateOf(Part.VELOCITY))
                .term("gravity", new Vec3(0, 0, gravityMS2))
                .term("the accelerometer's reading", BODY, midway, step.accelMS2)
                .term(
                        "the accelerometer bias",
                        BODY,
                        midway,
                        before.state.accelBiasMS2.copy().scale(-1))
                .confusion(
                        "rotates the force from world to body",
                        inWorld,
                        before.state.attitude.rotateBack(forceMS2, new Vec3()))
                .confusion("does not rotate the force into the world", inWorld, forceMS2)
                .confusion("is that of the step before", new Vec3(), lastStep)
                .allow(lastStep.copy().scale(0.6))
                .end(0.005
                        + 2 * EARTH_RAD_S * speedMS
                        + rateRadS.norm() * step.dtS * (forceMS2.norm() + speedMS * rateRadS.norm()));
    }

    /** The trace of {@code Ṗ = FP + PFᵀ + Q}, for {@code δθ' = −[ω]δθ − δbω}. */
    private void attitudeVariance(Vec3 rateRadS) {
        if (after.totalVariance(Part.ATTITUDE) != before.totalVariance(Part.ATTITUDE)) {
            checks.noteThatCovarianceChanged();
        }
        double byBias = -2 * trace(before.covariance(Part.ATTITUDE, Part.GYRO_BIAS));
        double secondOrder = 2
                * step.dtS
                * (rateRadS.dot(rateRadS) * before.totalVariance(Part.ATTITUDE) + before.totalVariance(Part.GYRO_BIAS));
        double noise = step.gyroNoise.dot(step.gyroNoise);
        growth(Part.ATTITUDE, "the process noise gyroNoise² * dtS", noise)
                .term("the effect of the gyro bias's error", scalar(byBias))
                .end(LESS_NOISE * noise + 0.1 * Math.abs(byBias) + secondOrder);
    }

    /** The same for {@code δv' = −R[f]δθ − Rδba}. */
    private void velocityVariance(Vec3 rateRadS, Vec3 forceMS2, Mat3 midway) {
        double byAttitude = -2
                * trace(product(
                        product(midway, new Mat3().setSkew(forceMS2)),
                        before.covariance(Part.ATTITUDE, Part.VELOCITY)));
        double byBias = -2 * trace(product(midway, before.covariance(Part.ACCEL_BIAS, Part.VELOCITY)));
        double secondOrder = 2
                * step.dtS
                * (forceMS2.dot(forceMS2) * before.totalVariance(Part.ATTITUDE)
                        + before.totalVariance(Part.ACCEL_BIAS)
                        + rateRadS.dot(rateRadS) * before.totalVariance(Part.VELOCITY));
        double noise = step.accelNoise.dot(step.accelNoise);
        growth(Part.VELOCITY, "the process noise accelNoise² * dtS", noise)
                .term("the effect of the attitude's error", scalar(byAttitude))
                .term("the effect of the accelerometer bias's error", scalar(byBias))
                .end(LESS_NOISE * noise + 0.1 * (Math.abs(byAttitude) + Math.abs(byBias)) + secondOrder);
    }

    private void biasVariance(Part bias, double walk) {
        if (before.has(bias) && walk > 0) {
            growth(bias, "the process noise of its random walk", 3 * square(walk))
                    .allow(scalar(-2 * before.totalVariance(bias) / BIAS_DECAY_S))
                    .end(LESS_NOISE * 3 * square(walk));
        }
    }

    private EquationCheck growth(Part part, String noiseName, double noise) {
        return checks.of(
                        Layer.PROCESS_NOISE,
                        "predict's change in the variance of " + nameOf(part),
                        "what the error dynamics and the process noise give")
                .observe(scalar((after.totalVariance(part) - before.totalVariance(part)) / step.dtS))
                .term(noiseName, scalar(noise))
                .allow(scalar(MORE_NOISE * noise));
    }

    private Vec3 rateOf(Part part) {
        return before.changeTo(part, after.state).scale(1 / step.dtS);
    }

    private static double square(double x) {
        return x * x;
    }
}
