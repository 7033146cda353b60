package dev.hilrig.scenario.contract;

import static dev.hilrig.scenario.contract.EquationCheck.IDENTITY;
import static dev.hilrig.scenario.contract.EquationCheck.WORLD;
import static dev.hilrig.scenario.contract.FilterSnapshot.axesOf;
import static dev.hilrig.scenario.contract.FilterSnapshot.diagonal;
import static dev.hilrig.scenario.contract.FilterSnapshot.each;
import static dev.hilrig.scenario.contract.FilterSnapshot.nameOf;
import static dev.hilrig.scenario.contract.FilterSnapshot.rotated;
import static dev.hilrig.scenario.contract.FilterSnapshot.scalar;
import static dev.hilrig.scenario.contract.FilterSnapshot.turn;
import static dev.hilrig.scenario.contract.FilterSnapshot.value;

import dev.hilrig.filter.Part;
import dev.hilrig.filter.State;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.scenario.contract.ContractChecks.Layer;

/** Holds one of the calls that set a filter's state or covariance outright against what the filter gives afterwards. */
record ResetCheck(ContractChecks checks, FilterSnapshot before, FilterSnapshot after) {
    private static final double TOLERANCE = 1e-3;

    void valueSet(String call, Part part, State given) {
        EquationCheck check =
                checks.of(Layer.STATE, nameOf(part) + " that state gives after " + call, "the one that was given");
        if (part == Part.ATTITUDE) {
            check.observe(turn(given.attitude, after.state.attitude))
                    .confusion("is still the old one", new Vec3(), turn(given.attitude, before.state.attitude))
                    .confusion(
                            "is the conjugate, which rotates world into body",
                            new Vec3(),
                            turn(given.attitude, given.attitude.copy().conjugate()))
                    .end(TOLERANCE);
            return;
        }
        Vec3 wanted = value(part, given);
        check.observe(value(part, after.state))
                .confusion("is still the old one", wanted, value(part, before.state))
                .term("the given value", axesOf(part), IDENTITY, wanted)
                .confusion("has north and east swapped", wanted, new Vec3(wanted.y, wanted.x, wanted.z))
                .confusion(
                        "is rotated into the body frame", wanted, after.state.attitude.rotateBack(wanted, new Vec3()))
                .end(TOLERANCE * (1 + wanted.norm()));
    }

    void varianceSet(Part part, Vec3 variance) {
        Vec3 old = before.variances(part);
        Vec3 now = after.variances(part);
        EquationCheck check = checks.of(
                        Layer.COVARIANCE, "the variance that covariance gives after reset", "the one that was given")
                .observe(now.copy().addScaled(variance, 0))
                .confusion("is still the old one", variance, old)
                .term("the given variance", variance)
                .confusion("is the root of the given one, a sigma", variance, each(variance, Math::sqrt))
                .confusion("is the square of the given one", variance, each(variance, x -> x * x));
        if (part == Part.ATTITUDE) {
            Mat3 given = new Mat3().set(variance.x, 0, 0, 0, variance.y, 0, 0, 0, variance.z);
            check.confusion(
                    "is in the wrong frame: reset is about north, east and down, and covariance about the body's axes",
                    variance,
                    diagonal(rotated(after.rotation, given)));
        }
        check.end(variance.copy().scale(0.1));
        if (variance.isFinite()) {
            independence(part);
        } else if (part != Part.ATTITUDE) {
            checks.of(Layer.COVARIANCE, "reset's variance on an axis given as NaN", "the one that it had")
                    .observe(each(variance, x -> Double.isNaN(x) ? 0 : Double.NaN)
                            .add(now))
                    .term("the variance that it had", old)
                    .end(old.copy().scale(0.1));
        }
    }

    void inflated(Part part, Vec3 variance) {
        Vec3 old = before.variances(part);
        checks.of(Layer.INFLATION, "inflate's change of the covariance", "the variance that was given")
                .observe(after.variances(part).subtract(old))
                .term("the given variance", variance)
                .confusion(
                        "replaces the variance that was there",
                        new Vec3(),
                        old.copy().scale(-1))
                .end(0.1 * variance.norm() + 1e-9 * old.norm());
    }

    void relocated(Vec3 shiftM) {
        if (before.has(Part.POSITION)) {
            checks.of(Layer.MODELS, "relocate's change of position", "minus the shift of the origin")
                    .observe(before.changeTo(Part.POSITION, after.state))
                    .term(
                            "the shift of the origin",
                            WORLD,
                            IDENTITY,
                            shiftM.copy().scale(-1))
                    .end(TOLERANCE * (10 + shiftM.norm()));
        }
    }

    private void independence(Part part) {
        double worst = 0;
        for (Part other : FilterSnapshot.PARTS) {
            Mat3 cross = after.covariance(part, other);
            double scale = after.totalVariance(part) * after.totalVariance(other);
            if (other != part && scale > 0) {
                worst = Math.max(worst, Math.sqrt(FilterSnapshot.trace(rotated(cross, IDENTITY)) / scale));
            }
        }
        checks.of(Layer.COVARIANCE, "the correlation with other parts after reset(" + part + ")", "zero")
                .observe(scalar(worst))
                .end(0.1);
    }
}
