package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.filter.Innovation;
import dev.hilrig.math.Vec3;

/**
 * Learns a magnetometer's white noise, and its interference. Interference is read off the field's strength, which no
 * error of attitude changes, and is taken to be as large in every direction.
 */
final class CompassNoise {
    private static final double PRIOR_GAUSS = 0.02;
    private static final double FLOOR_GAUSS = 0.003;
    private static final double MEMORY_S = 10;

    /** Interference follows the throttle, and holds for about this long. */
    private static final double CORRELATION_S = 1;

    /** The gate lets this much by, however quiet the sensor. */
    private static final double GATE_FLOOR_GAUSS = 0.008;

    double peakInterferenceVariance;

    private final Vec3 last = new Vec3().fill(Double.NaN);
    private final Vec3 sensed = new Vec3();
    private double white = square(PRIOR_GAUSS);
    private double slowError;
    private double slowPower;
    private double intervalS = 0.1;
    private double elapsedS;

    void restart() {
        last.fill(Double.NaN);
        slowError = 0;
    }

    /** Whether the field has changed since the last reading by more than noise and the gyros account for. */
    boolean isStep(Vec3 residual) {
        return GateRejections.isStep(square(residual.distance(last)), white + square(FLOOR_GAUSS));
    }

    /** What the gate refuses is learned only slowly, or a disturbance would soon open the gate for itself. */
    void add(Vec3 residual, Vec3 predicted, double dtS, boolean refusing) {
        intervalS = dtS;
        elapsedS += dtS;
        if (last.isFinite()) {
            double change = square(residual.distance(last)) / 6;
            white += ScalarMath.weight(dtS, Math.min(0.3 * elapsedS, MEMORY_S))
                    * (Math.min(change, 10 * gateVariance()) - white);
            double strengthError = sensed.set(predicted).add(residual).norm() - predicted.norm();
            double limit = (refusing ? 1 : 3) * Math.sqrt(gateVariance());
            slowError += ScalarMath.weight(dtS, CORRELATION_S)
                    * (ScalarMath.clamp(strengthError, -limit, limit) - slowError);
            slowPower += ScalarMath.weight(dtS, MEMORY_S) * (square(slowError) - slowPower);
            noteInterference(interferenceVariance());
        }
    }

    void noteInterference(double variance) {
        peakInterferenceVariance = Math.max(peakInterferenceVariance, variance);
    }

    /** Keeps the residual that is left after the update, to compare the next one with. */
    void remember(Vec3 residual) {
        last.set(residual);
    }

    /** The variance of the interference alone. */
    double interferenceVariance() {
        return Math.max(0, 2 * slowPower - white * intervalS / CORRELATION_S);
    }

    /** The white noise that would mislead a filter as much as noise and interference together do. */
    double variance() {
        return whiteVariance() + interferenceVariance() * 2 * CORRELATION_S / intervalS;
    }

    /** The gate's ratio, with the scatter of single readings in place of the variance that they are fused with. */
    double testRatio(Innovation innovation, double fusedVariance, double gateSigmas) {
        double worst = 0;
        for (int axis = 0; axis < 3; axis++) {
            double variance = innovation.variance.get(axis) - Math.min(fusedVariance, variance()) + gateVariance();
            worst = Math.max(worst, square(innovation.residual.get(axis)) / variance);
        }
        return worst / square(gateSigmas);
    }

    /** Of one reading on one axis, without interference. */
    double whiteVariance() {
        return white + square(FLOOR_GAUSS);
    }

    private double gateVariance() {
        return white + interferenceVariance() + square(GATE_FLOOR_GAUSS);
    }
}
