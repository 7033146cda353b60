package dev.hilrig.odometry;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds a stream's attitude against gravity. Turned into the world and averaged over some seconds, the accelerometer
 * points up, apart from the vehicle's mean acceleration.
 */
final class GravityComparison {
    static final double GRAVITY_MS2 = 9.81;

    private static final double WINDOW_S = 3;
    private static final int MOST_SAMPLES = 60;

    /** An accelerometer's bias and the scatter of its single samples, in g. */
    private static final double BIAS_SIGMA = 0.03;

    private static final double SAMPLE_SIGMA = 0.15;

    /** The bias is the same in every window, so more than this many add nothing. */
    static final double MOST_INDEPENDENT = 12;

    /** What a window may be off by beyond the stream's own acceleration, in g, and the share of them that may be more. */
    private static final double MOST_OFF = 0.25;

    private static final double MOST_SHARE_OFF = 0.2;

    /** The mean of the attitude's matrix times each axis of the accelerometer, in g. */
    private record MeanForce(List<Mat3> byAxis, double weight, double accelerationInG) {
        /** Down in the stream's world, if the rotation takes its body's axes to the IMU's. */
        Vec3 down(Mat3 mounting) {
            Vec3 down = new Vec3();
            for (int axis = 0; axis < 3; axis++) {
                Vec3 row = Matrices.row(mounting, axis);
                down.subtract(byAxis.get(axis).times(row, row));
            }
            return down;
        }
    }

    private final List<MeanForce> windows = new ArrayList<>();

    GravityComparison(PoseTrack track, List<Quat> attitudes, TimeSeries<SensorHistory.Inertial> imu, double delayS) {
        double halfS = Math.min(WINDOW_S, (imu.lastS() - (imu.size() == 0 ? 0 : imu.timeS(0))) / 1.5) / 2;
        for (int first = 0; first < imu.size() && halfS > 0; ) {
            double centreS = imu.timeS(first) + halfS;
            int end = Math.max(first + 1, imu.from(centreS + halfS));
            List<Mat3> sums = List.of(new Mat3(), new Mat3(), new Mat3());
            double weights = 0;
            int count = 0;
            for (int i = first; i < end; i += 1 + (end - first) / MOST_SAMPLES) {
                Quat attitude = track.attitudeAt(attitudes, imu.timeS(i) + delayS);
                if (attitude.isFinite()) {
                    double weight = TimeSeries.weight(imu.timeS(i) - centreS, halfS);
                    Mat3 rotation = new Mat3().setRotation(attitude);
                    for (int axis = 0; axis < 3; axis++) {
                        sums.get(axis)
                                .addScaled(
                                        rotation, weight * imu.get(i).accelMS2().get(axis) / GRAVITY_MS2);
                    }
                    weights += weight;
                    count++;
                }
            }
            if (weights > 1 && 2 * count > Math.min(end - first, MOST_SAMPLES / 2)) {
                for (Mat3 sum : sums) {
                    sum.scale(1 / weights);
                }
                double accelerated = 2 * accelerationInG(track, imu, centreS, delayS, halfS);
                windows.add(new MeanForce(
                        sums,
                        1
                                / (BIAS_SIGMA * BIAS_SIGMA
                                        + SAMPLE_SIGMA * SAMPLE_SIGMA / weights
                                        + accelerated * accelerated),
                        track.accelerationAt(centreS + delayS, halfS).norm() / GRAVITY_MS2));
            }
            first = end;
        }
    }

    boolean isEmpty() {
        return windows.isEmpty();
    }

    /** The weighted sum of the directions of down, whose length is the inverse of their mean's variance. */
    Vec3 downSum(Mat3 mounting) {
        Vec3 sum = new Vec3();
        windows.forEach(window -> sum.addScaled(window.down(mounting), window.weight() * share()));
        return sum;
    }

    double chiSquare(Mat3 mounting, Vec3 down) {
        double sum = 0;
        for (MeanForce window : windows) {
            double off = window.down(mounting).distance(down);
            sum += window.weight() * share() * off * off;
        }
        return sum;
    }

    /** About 2 if the attitude is explained; NaN with no window. */
    double chiSquarePerWindow(Mat3 mounting, Vec3 down) {
        return chiSquare(mounting, down) / (share() * windows.size());
    }

    /** Whether down lies elsewhere for a good part of the time. The χ² can miss that, as a few quiet windows rule it. */
    boolean oftenElsewhere(Mat3 mounting, Vec3 down) {
        long off = windows.stream()
                .filter(window -> window.down(mounting).distance(down) > MOST_OFF + window.accelerationInG())
                .count();
        return off > Math.max(1, MOST_SHARE_OFF * windows.size());
    }

    private double share() {
        return Math.min(1, MOST_INDEPENDENT / windows.size());
    }

    /** Its size does not depend on the stream's frame. Without positions, a turn is the best sign of it. */
    private static double accelerationInG(
            PoseTrack track, TimeSeries<SensorHistory.Inertial> imu, double centreS, double delayS, double halfS) {
        double byPosition = track.accelerationAt(centreS + delayS, halfS).norm() / GRAVITY_MS2;
        return Double.isFinite(byPosition)
                ? byPosition
                : 0.05
                        + imu.mean(centreS, halfS, SensorHistory.Inertial::gyroRadS)
                                .norm();
    }
}
