package dev.hilrig.scenario.contract;

import static dev.hilrig.scenario.contract.EquationCheck.BODY;
import static dev.hilrig.scenario.contract.EquationCheck.IDENTITY;
import static dev.hilrig.scenario.contract.EquationCheck.WORLD;
import static dev.hilrig.scenario.contract.FilterSnapshot.PARTS;
import static dev.hilrig.scenario.contract.FilterSnapshot.diagonal;
import static dev.hilrig.scenario.contract.FilterSnapshot.each;
import static dev.hilrig.scenario.contract.FilterSnapshot.nameOf;
import static dev.hilrig.scenario.contract.FilterSnapshot.product;
import static dev.hilrig.scenario.contract.FilterSnapshot.scalar;
import static dev.hilrig.scenario.contract.FilterSnapshot.trace;
import static dev.hilrig.scenario.contract.FilterSnapshot.transposed;
import static dev.hilrig.scenario.contract.FilterSnapshot.turn;

import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.scenario.contract.ContractChecks.Layer;
import java.util.EnumMap;
import java.util.Map;

/** Holds one innovation against the measurement's documented model, and its update against the Kalman filter's. */
final class MeasurementCheck {
    /** A filter may take a measurement for this many times noisier than it is said to be. */
    private static final double MORE_NOISE = 9;

    private final ContractChecks checks;
    private final FilterSnapshot before;
    private final State state;
    private final Measurement measurement;
    private final Map<Part, Mat3> jacobian = new EnumMap<>(Part.class);
    private final Vec3 residual = new Vec3();
    private boolean isKalmanVariance;

    /** The measurement must stay as it is until the last call. */
    MeasurementCheck(ContractChecks checks, FilterSnapshot before, Measurement measurement) {
        this.checks = checks;
        this.before = before;
        this.measurement = measurement;
        state = before.state;
    }

    /** {@code first} is the site that {@link Filter#start} gave. */
    void innovated(Innovation innovation, FilterSnapshot after, Site site, Site first) {
        residual.set(innovation.residual);
        EquationCheck check = checks.of(
                        Layer.MODELS, "innovate's residual for " + measurement.kind, "measured minus predicted")
                .observe(residual.copy().addScaled(measurement.value, 0))
                .confusion("is predicted minus measured", residual.copy().scale(-1), residual);
        switch (measurement.kind) {
            case POSITION -> inWorld(check, Part.POSITION, state.antennaOffsetM);
            case VELOCITY ->
                inWorld(check, Part.VELOCITY, new Vec3().setCross(state.bodyRateRadS, state.antennaOffsetM));
            case MAGNETIC_FIELD -> field(check, site.magneticFieldGauss, first.magneticFieldGauss);
            case GRAVITY ->
                inBody(check, "gravity", new Vec3(0, 0, -site.gravityMS2), Part.ACCEL_BIAS)
                        .end(0.01);
            case GYRO_AT_REST ->
                inBody(check, "the Earth's rate", new Vec3(), Part.GYRO_BIAS).end(1e-4);
            case ATTITUDE -> attitude(check);
            default -> {
                return;
            }
        }
        Vec3 unmeasured = each(measurement.value, value -> Double.isNaN(value) ? 0 : Double.NaN);
        checks.of(Layer.STATE, "innovate's residual on an axis that was not measured", "NaN")
                .observe(each(residual, value -> Double.isNaN(value) ? 0 : 1).add(unmeasured))
                .end(0.5);
        checks.of(Layer.STATE, "the state after innovate", "what it was before")
                .observe(scalar(PARTS.stream()
                        .mapToDouble(part -> before.changeTo(part, after.state).norm())
                        .sum()))
                .end(1e-9);
        variance(innovation.variance);
    }

    void fused(FilterSnapshot after) {
        if (!isKalmanVariance || !measurement.held.isEmpty() || measurement.holdsTilt || measurement.iterations > 1) {
            return;
        }
        Mat3 inverse = inverseOnMeasuredAxes(predictedCovariance());
        Vec3 measured = each(residual, value -> Double.isNaN(value) ? 0 : value);
        for (Part part : PARTS) {
            Mat3 cross = crossCovariance(part);
            Mat3 gain = product(cross, inverse);
            Vec3 correction = gain.times(measured, new Vec3());
            double shrinkage = trace(product(gain, transposed(cross)));
            // A part that the measurement hardly bears on shows only how the filter linearises.
            if (before.has(part) && shrinkage > 1e-4 * before.totalVariance(part)) {
                EquationCheck check = checks.of(
                                Layer.UPDATE,
                                "fuse's correction of " + nameOf(part) + " by " + measurement.kind,
                                "the Kalman gain times the residual")
                        .observe(before.changeTo(part, after.state))
                        .term("the Kalman gain", correction);
                if (part == Part.ATTITUDE) {
                    check.confusion(
                            "turns about the world's axes, not the body's",
                            correction,
                            state.attitude.rotateBack(correction, new Vec3()));
                }
                check.end(0.3 * correction.norm() + 0.02 * Math.sqrt(shrinkage));
                checks.of(
                                Layer.UPDATE,
                                "fuse's change in the variance of " + nameOf(part) + " by " + measurement.kind,
                                "the Kalman filter's")
                        .observe(scalar(before.totalVariance(part) - after.totalVariance(part)))
                        .term("the reduction K S Kᵀ", scalar(shrinkage))
                        .end(0.5 * shrinkage);
            }
        }
    }

    /** The part, and what the antenna adds to it. */
    private void inWorld(EquationCheck check, Part part, Vec3 ofAntenna) {
        Vec3 value = measurement.value;
        Vec3 estimated = FilterSnapshot.value(part, state);
        Vec3 arm = measurement.atAntenna ? ofAntenna : new Vec3();
        Vec3 offset = before.rotation.times(arm, new Vec3()).scale(-1);
        jacobian.put(part, IDENTITY);
        jacobian.put(
                Part.ATTITUDE, product(before.rotation, new Mat3().setSkew(arm)).scale(-1));
        if (measurement.atAntenna) {
            Mat3 byOffset = part == Part.POSITION ? IDENTITY : new Mat3().setSkew(state.bodyRateRadS);
            jacobian.put(Part.ANTENNA_OFFSET, product(before.rotation, byOffset));
        }
        check.term("the measured value", WORLD, IDENTITY, value)
                .term("the estimated value", WORLD, IDENTITY, estimated.copy().scale(-1))
                .term("the antenna's lever arm", offset)
                .confusion(
                        "does not rotate the antenna's lever arm into the world",
                        offset,
                        arm.copy().scale(-1))
                .confusion("has north and east swapped", value, new Vec3(value.y, value.x, value.z))
                .end(0.005 + 1e-4 * estimated.norm());
    }

    private void field(EquationCheck check, Vec3 gauss, Vec3 firstGauss) {
        Vec3 predicted = state.attitude.rotateBack(gauss, new Vec3()).scale(-1);
        Vec3 due = new Vec3(Math.sqrt(gauss.x * gauss.x + gauss.y * gauss.y), 0, gauss.z);
        check.confusion(
                        "leaves out the declination of the Earth's field",
                        predicted,
                        state.attitude.rotateBack(due, new Vec3()).scale(-1))
                .confusion(
                        "keeps the field that start gave, not the one from relocate",
                        predicted,
                        state.attitude.rotateBack(firstGauss, new Vec3()).scale(-1));
        inBody(check, "the Earth's magnetic field", gauss, Part.MAG_BIAS).end(1e-3);
    }

    /** {@code Rᵀw + bias}, for a vector {@code w} that is fixed in the world. */
    private EquationCheck inBody(EquationCheck check, String name, Vec3 inWorld, Part bias) {
        Vec3 predicted = state.attitude.rotateBack(inWorld, new Vec3());
        jacobian.put(Part.ATTITUDE, new Mat3().setSkew(predicted));
        jacobian.put(bias, IDENTITY);
        return check.term("the measured value", BODY, IDENTITY, measurement.value)
                .term(name, WORLD, transposed(before.rotation).scale(-1), inWorld)
                .term(
                        nameOf(bias),
                        BODY,
                        IDENTITY,
                        FilterSnapshot.value(bias, state).copy().scale(-1))
                .confusion(
                        "rotates " + name + " from body to world",
                        predicted.scale(-1),
                        state.attitude.rotate(inWorld, new Vec3()).scale(-1));
    }

    private void attitude(EquationCheck check) {
        Vec3 expected = turn(state.attitude, measurement.attitude);
        jacobian.put(Part.ATTITUDE, IDENTITY);
        check.term("the turn to the measured attitude", expected)
                .confusion(
                        "takes the conjugate of the measured attitude",
                        expected,
                        turn(state.attitude, measurement.attitude.copy().conjugate()))
                .confusion(
                        "is about the world's axes, not the body's",
                        expected,
                        state.attitude.rotate(expected, new Vec3()))
                .end(1e-6 + expected.norm() * (0.01 + expected.norm()) / (1 + 4 * expected.norm()));
    }

    private void variance(Vec3 reported) {
        Vec3 noise = measurement.variance.copy().addScaled(residual, 0).addScaled(measurement.value, 0);
        Vec3 ofState = diagonal(predictedCovariance());
        Vec3 expected = ofState.copy().add(noise);
        isKalmanVariance = true;
        for (int axis = 0; axis < 3; axis++) {
            isKalmanVariance &= !(Math.abs(reported.get(axis) / expected.get(axis) - 1) > 0.02);
        }
        checks.of(Layer.INNOVATION_VARIANCE, "innovate's variance for " + measurement.kind, "H P Hᵀ + R")
                .observe(reported.copy().addScaled(noise, 0))
                .term("the measurement's variance", noise)
                .term("the state's variance H P Hᵀ", ofState)
                .confusion("squares the measurement's variance, as if it were a sigma", noise, each(noise, x -> x * x))
                .confusion("takes the root of the measurement's variance", noise, each(noise, Math::sqrt))
                .allow(noise.copy().scale(MORE_NOISE))
                .end(expected.scale(0.3));
    }

    /** {@code H P Hᵀ}. */
    private Mat3 predictedCovariance() {
        Mat3 sum = new Mat3();
        jacobian.forEach((part, h) -> sum.addScaled(product(h, crossCovariance(part)), 1));
        return sum;
    }

    /** One part's rows of {@code P Hᵀ}. */
    private Mat3 crossCovariance(Part rows) {
        Mat3 sum = new Mat3();
        jacobian.forEach((part, h) -> sum.addScaled(product(before.covariance(rows, part), transposed(h)), 1));
        return sum;
    }

    /** {@code S⁻¹}, with zeros for the axes that were not measured. */
    private Mat3 inverseOnMeasuredAxes(Mat3 ofState) {
        Vec3 used = each(residual, value -> Double.isNaN(value) ? 0 : 1);
        Vec3 noise = each(measurement.variance.copy().addScaled(residual, 0), value -> Double.isNaN(value) ? 1 : value);
        Mat3 keep = new Mat3().set(used.x, 0, 0, 0, used.y, 0, 0, 0, used.z);
        Mat3 s = FilterSnapshot.rotated(keep, ofState);
        Vec3 x = new Vec3(s.xx + noise.x, s.xy, s.xz);
        Vec3 y = new Vec3(s.yx, s.yy + noise.y, s.yz);
        Vec3 z = new Vec3(s.zx, s.zy, s.zz + noise.z);
        Vec3 a = new Vec3().setCross(y, z);
        Vec3 b = new Vec3().setCross(z, x);
        Vec3 c = new Vec3().setCross(x, y);
        return FilterSnapshot.rotated(
                keep,
                new Mat3().set(a.x, b.x, c.x, a.y, b.y, c.y, a.z, b.z, c.z).scale(1 / x.dot(a)));
    }
}
