package dev.hilrig.odometry;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.odometry.AxesFit.Yardstick;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds the second derivative of a stream's position against the accelerometer, turned into the world by the stream's
 * attitude. This is preintegration with a smooth window: the velocity drops out, and so needs no estimate.
 */
final class AccelerationComparison {
    private static final Yardstick ACCELEROMETER = new Yardstick("the accelerometer", 0.02, 0.008, true);

    /** Half-widths that suit a hand, a multirotor, and a slow IMU or noisy poses. */
    private static final List<Double> HALVES_S = List.of(0.4, 0.8, 1.6);

    private static final double BIAS_SIGMA_MS2 = 0.2;
    private static final double LEVER_ARM_SIGMA_M = 0.1;

    /** The random walk of a poor visual odometry, in metres after one second. */
    private static final double DRIFT_M = 0.02;

    /** The integrals of the squares of the normalised kernel's first and second derivatives, at a half-width of 1. */
    private static final double DRIFT_GAIN = 15 / 7.0;

    private static final double NOISE_GAIN = 22.5;

    private final PoseTrack track;
    private final TimeSeries<SensorHistory.Inertial> imu;
    private final TimeSeries<Vec3> worldMS2 = new TimeSeries<>();
    private final double delayS;

    /** Each of the body's axes in the world, at the poses' times. */
    private final List<TimeSeries<Vec3>> bodyAxes = List.of(new TimeSeries<>(), new TimeSeries<>(), new TimeSeries<>());

    private AccelerationComparison(
            PoseTrack track, List<Quat> attitudes, TimeSeries<SensorHistory.Inertial> imu, double delayS) {
        this.track = track;
        this.imu = imu;
        this.delayS = delayS;
        for (int i = 0; i < imu.size(); i++) {
            Vec3 acceleration = track.attitudeAt(attitudes, imu.timeS(i) + delayS)
                    .rotate(imu.get(i).accelMS2(), new Vec3());
            acceleration.z += GravityComparison.GRAVITY_MS2;
            worldMS2.add(imu.timeS(i), acceleration);
        }
        for (int i = 0; i < track.size(); i++) {
            for (int axis = 0; axis < 3; axis++) {
                bodyAxes.get(axis).add(track.poses.timeS(i), attitudes.get(i).rotate(Matrices.axis(axis), new Vec3()));
            }
        }
    }

    /** One fit for each width of window. The attitudes are the corrected ones, whose world is the reference's. */
    static List<AxesFit> fits(
            PoseTrack track, List<Quat> attitudes, TimeSeries<SensorHistory.Inertial> imu, double delayS) {
        AccelerationComparison comparison = new AccelerationComparison(track, attitudes, imu, delayS);

        double slowestS = Math.max(track.intervalS, imu.intervalS());
        return HALVES_S.stream()
                .filter(halfS -> halfS > 3 * slowestS)
                .map(halfS -> {
                    double noiseMS2 = track.scatterM * Math.sqrt(track.intervalS * NOISE_GAIN / Math.pow(halfS, 5));
                    double driftMS2 = DRIFT_M * Math.sqrt(DRIFT_GAIN / Math.pow(halfS, 3));
                    return new AxesFit(ACCELEROMETER, comparison.pairs(halfS), noiseMS2, driftMS2);
                })
                .toList();
    }

    private List<MotionPair> pairs(double halfS) {
        List<MotionPair> pairs = new ArrayList<>();
        double longestGapS = Math.max(halfS / 4, 2.5 * imu.intervalS());
        for (int i = 0; i < imu.size(); i = Math.max(i + 1, imu.from(imu.timeS(i) + halfS / 2))) {
            double timeS = imu.timeS(i);
            Vec3 sent = track.accelerationAt(timeS + delayS, halfS);
            Vec3 felt = worldMS2.mean(timeS, halfS, value -> value);
            if (sent.isFinite() && felt.isFinite() && imu.covers(timeS - halfS, timeS + halfS, longestGapS)) {
                List<Vec3> nuisances = nuisances(timeS + delayS, halfS);
                if (nuisances.stream().allMatch(Vec3::isFinite)) {
                    pairs.add(new MotionPair(timeS, sent, felt, nuisances));
                }
            }
        }
        return pairs;
    }

    /** On each axis: a tilt of the world, the accelerometer's bias, and the camera's distance from the IMU. */
    private List<Vec3> nuisances(double timeS, double halfS) {
        List<Vec3> nuisances = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            TimeSeries<Vec3> direction = bodyAxes.get(axis);
            nuisances.add(Matrices.axis(axis).scale(BIAS_SIGMA_MS2));
            nuisances.add(direction.mean(timeS, halfS, value -> value).scale(BIAS_SIGMA_MS2));
            nuisances.add(track.secondDerivative(direction::get, timeS, halfS).scale(LEVER_ARM_SIGMA_M));
        }
        return nuisances;
    }
}
