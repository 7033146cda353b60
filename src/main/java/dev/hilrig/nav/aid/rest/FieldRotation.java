package dev.hilrig.nav.aid.rest;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.math.Vec3;
import dev.hilrig.nav.stats.Trend;

/** Tells a steady turn from a gyro's bias, by whether the magnetic field turns too. */
final class FieldRotation {
    private static final double SMOOTHING_S = 0.5;

    private final Trend[] axes = {new Trend(SMOOTHING_S), new Trend(SMOOTHING_S), new Trend(SMOOTHING_S)};
    private final Vec3 fieldGauss = new Vec3();
    private final Vec3 change = new Vec3();
    private double lastS = Double.NaN;

    /** Takes a reading on the vehicle's axes. */
    void add(double stampS, Vec3 readingGauss) {
        if (readingGauss.isFinite()) {
            for (int axis = 0; axis < 3 && stampS > lastS; axis++) {
                axes[axis].add(readingGauss.get(axis), stampS - lastS);
            }
            fieldGauss.set(readingGauss);
            lastS = stampS;
        }
    }

    /** Whether the field changes at least half as fast as this rate would change it. Never so without a compass. */
    boolean confirms(Vec3 rateRadS) {
        double seenSquared = square(axes[0].slope()) + square(axes[1].slope()) + square(axes[2].slope());
        return 4 * seenSquared > change.setCross(rateRadS, fieldGauss).dot(change);
    }
}
