package dev.hilrig.nav.aid.compass;

import static dev.hilrig.nav.stats.ScalarMath.clamp;
import static dev.hilrig.nav.stats.ScalarMath.smoothingWeight;
import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.GateRejections;
import dev.hilrig.nav.fusion.MeasurementUpdate;

/**
 * Estimates a magnetometer's white noise and its interference. The interference is measured from the field's strength,
 * which an attitude error does not change, and is assumed to be as large in every direction.
 */
final class CompassNoise {
    private static final double PRIOR_GAUSS = 0.02;
    private static final double FLOOR_GAUSS = 0.003;
    private static final double MEMORY_S = 10;

    /** Interference follows the throttle, and is correlated over about this long. */
    private static final double CORRELATION_S = 1;

    /** The gate assumes at least this much noise, however quiet the sensor. */
    private static final double GATE_FLOOR_GAUSS = 0.008;

    private final Vec3 last = new Vec3().fill(Double.NaN);
    private final Vec3 sensed = new Vec3();
    private double white = square(PRIOR_GAUSS);
    private double slowError;
    private double slowPower;
    private double intervalS = 0.1;
    private double elapsedS;
    private double peakInterferenceVariance;

    void restart() {
        last.fill(Double.NaN);
        slowError = 0;
    }

    /** Whether the field has changed since the last reading by more than noise and the gyros account for. */
    boolean isStep(Vec3 residual) {
        return GateRejections.isStep(square(residual.distance(last)), white + square(FLOOR_GAUSS));
    }

    /**
     * Learns from a residual. It learns slowly while the gate is rejecting, so that a disturbance cannot widen the
     * gate.
     */
    void add(Vec3 residual, Vec3 predicted, double dtS, boolean rejecting) {
        intervalS = dtS;
        elapsedS += dtS;
        if (last.isFinite()) {
            double change = square(residual.distance(last)) / 6;
            white += smoothingWeight(dtS, Math.min(0.3 * elapsedS, MEMORY_S))
                    * (Math.min(change, 10 * gateVariance()) - white);
            double strengthError = sensed.set(predicted).add(residual).norm() - predicted.norm();
            double limit = (rejecting ? 1 : 3) * Math.sqrt(gateVariance());
            slowError += smoothingWeight(dtS, CORRELATION_S) * (clamp(strengthError, -limit, limit) - slowError);
            slowPower += smoothingWeight(dtS, MEMORY_S) * (square(slowError) - slowPower);
            noteInterference(interferenceVariance());
        }
    }

    void noteInterference(double variance) {
        peakInterferenceVariance = Math.max(peakInterferenceVariance, variance);
    }

    double peakInterferenceVariance() {
        return peakInterferenceVariance;
    }

    /** Keeps the residual that is left after the update, to compare the next one with. */
    void remember(Vec3 residual) {
        last.set(residual);
    }

    /** The variance of the interference alone. */
    double interferenceVariance() {
        return Math.max(0, 2 * slowPower - white * intervalS / CORRELATION_S);
    }

    /** The variance of the white noise that has the same long-term effect as the noise and interference together. */
    double variance() {
        return whiteVariance() + interferenceVariance() * 2 * CORRELATION_S / intervalS;
    }

    /**
     * The test ratio of the measurement just compared. Readings are fused with {@link #variance}, which is inflated for
     * correlation and would make the gate too wide, so the scatter of single readings takes its place here.
     */
    double testRatio(MeasurementUpdate update, double fusedVariance, double gateSigmas) {
        double worst = 0;
        for (int axis = 0; axis < 3; axis++) {
            double variance = update.innovationVariance(axis) - Math.min(fusedVariance, variance()) + gateVariance();
            worst = Math.max(worst, square(update.innovation(axis)) / variance);
        }
        return worst / square(gateSigmas);
    }

    /** The variance of one reading on one axis, without interference. */
    double whiteVariance() {
        return white + square(FLOOR_GAUSS);
    }

    private double gateVariance() {
        return white + interferenceVariance() + square(GATE_FLOOR_GAUSS);
    }
}
