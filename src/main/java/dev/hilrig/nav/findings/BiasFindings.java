package dev.hilrig.nav.findings;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.config.Units;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;

/** Words the IMU's biases, as far as the filter has learned them. */
final class BiasFindings {
    private static final double LARGE_GYRO_BIAS_RAD_S = 0.03;
    private static final double LARGE_ACCEL_BIAS_M_S2 = 0.6;
    private static final String CALIBRATE = "calibrate them";
    private static final String NOT_AT_REST =
            "it was not there at rest, so look for vibration or a change of temperature";

    private BiasFindings() {}

    static void add(Tuning tuning, FusionView view, QuietestSecond quietest, FindingList findings) {
        if (isLearned(view, Part.GYRO_BIAS, view.gyroBiasRadS(new Vec3()), tuning.variance(TuningKey.GYRO_BIAS))) {
            double bias = view.gyroBiasRadS(new Vec3()).norm();
            boolean absentAtRest = quietest.gyroRadS(new Vec3()).norm() < LARGE_GYRO_BIAS_RAD_S / 2;
            findings.check(
                    FindingTopic.GYRO_BIAS,
                    bias,
                    LARGE_GYRO_BIAS_RAD_S,
                    "The gyros' bias is " + Units.format(bias, "deg/s"),
                    absentAtRest ? NOT_AT_REST : CALIBRATE);
            if (absentAtRest && bias > LARGE_GYRO_BIAS_RAD_S) {
                // Whatever did that has tilted the estimate, and a tilt looks like a bias of the accelerometers.
                return;
            }
        }
        if (isLearned(view, Part.ACCEL_BIAS, view.accelBiasMS2(new Vec3()), tuning.variance(TuningKey.ACCEL_BIAS))) {
            Vec3 bias = view.accelBiasMS2(new Vec3());
            Vec3 force = quietest.accelMS2(new Vec3());
            boolean absentAtRest = Math.abs(force.norm() - view.gravityMS2()) < LARGE_ACCEL_BIAS_M_S2 / 2
                    && Math.abs(force.distance(bias) - view.gravityMS2()) > LARGE_ACCEL_BIAS_M_S2;
            findings.check(
                    FindingTopic.ACCEL_BIAS,
                    bias.norm(),
                    LARGE_ACCEL_BIAS_M_S2,
                    "The accelerometers' bias is " + Units.format(bias.norm(), "m/s^2"),
                    absentAtRest ? NOT_AT_REST : CALIBRATE);
        }
    }

    /** Whether the standard deviation on some axis has halved, or the estimate has moved by more than it was. */
    private static boolean isLearned(FusionView view, Part bias, Vec3 estimate, double priorVariance) {
        if (!view.estimates(bias)) {
            return false;
        }
        Vec3 variance = view.variance(bias, new Vec3());
        return Math.min(variance.x, Math.min(variance.y, variance.z)) < square(0.5) * priorVariance
                || estimate.dot(estimate) > priorVariance;
    }
}
