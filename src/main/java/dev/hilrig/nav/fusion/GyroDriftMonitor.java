package dev.hilrig.nav.fusion;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Part;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.nav.stats.AdaptiveScale;
import dev.hilrig.nav.stats.InnovationMean;
import java.util.stream.Stream;

/**
 * Raises the random walk of the gyro's bias while the bias drifts faster than its tuning allows, as when the gyro warms
 * up. Such a drift is too slow to show in the innovations, because the filter absorbs it in the tilt and the other
 * biases.
 *
 * <p>The method is covariance matching on the state's corrections. In a consistent filter they are white, and their
 * variance is what the updates took off the covariance. Corrections that keep one sign mean that the estimate trails a
 * drift, so the walk is raised until they are white again.
 */
final class GyroDriftMonitor {
    private static final double TIME_CONSTANT_S = 15;

    /** The walk rises above this chi-square, with three degrees of freedom, and falls below it. */
    private static final double THRESHOLD_CHI_SQUARE = 6;

    /** Errors that the filter does not model also pull at the bias, so the walk's variance is scaled by this at most. */
    private static final double MAX_SCALE = 16;

    private final Tuning tuning;
    private final FusionHorizon horizon;
    private final FusionView view;
    private final FilterControl control;
    private final InnovationMean[] corrections =
            Stream.generate(() -> new InnovationMean(TIME_CONSTANT_S)).limit(3).toArray(InnovationMean[]::new);
    private final Vec3 lastBiasRadS = new Vec3();
    private final Vec3 lastVariance = new Vec3().fill(Double.NaN);
    private final Vec3 biasRadS = new Vec3();
    private final Vec3 variance = new Vec3();
    private final AdaptiveScale scale = new AdaptiveScale(THRESHOLD_CHI_SQUARE, MAX_SCALE);

    GyroDriftMonitor(Tuning tuning, FusionHorizon horizon, FusionView view, FilterControl control) {
        this.tuning = tuning;
        this.horizon = horizon;
        this.view = view;
        this.control = control;
    }

    /** Tests the corrections of the last {@code dtS}, and adds the extra walk for that time. */
    void update(double dtS) {
        if (!tuning.learnsImuNoise() || !view.estimates(Part.GYRO_BIAS)) {
            return;
        }
        double walk = tuning.variance(TuningKey.GYRO_BIAS_WALK) * dtS;
        view.gyroBiasRadS(biasRadS);
        view.variance(Part.GYRO_BIAS, variance);
        // A wrong heading and a slow IMU pull at the bias too, and say nothing about the gyro.
        boolean informative = view.heading() == HeadingReference.TRUE && !horizon.isImuSlow();
        double chiSquare = 0;
        for (int axis = 0; axis < 3 && informative; axis++) {
            double expected = lastVariance.get(axis) + walk - variance.get(axis);
            if (expected > 0) {
                corrections[axis].add(biasRadS.get(axis) - lastBiasRadS.get(axis), expected, dtS);
                chiSquare += square(corrections[axis].sigmas());
            }
        }
        scale.add(chiSquare, dtS);
        if (scale.value() > 1) {
            control.inflate(Part.GYRO_BIAS, (scale.value() - 1) * walk);
        }
        lastBiasRadS.set(biasRadS);
        view.variance(Part.GYRO_BIAS, lastVariance);
    }
}
