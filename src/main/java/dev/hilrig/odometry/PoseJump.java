package dev.hilrig.odometry;

import dev.hilrig.math.Vec3;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A step between two poses that the motion before and after it does not explain. One of its sizes may be 0. */
record PoseJump(double timeS, double distanceM, double angleRad) {
    private static final int NEIGHBOURS = 3;
    private static final double LEAST_M = 0.2;
    private static final double LEAST_RAD = Math.toRadians(12);

    /** For noise on three axes, a step of this many medians does not happen. */
    private static final double MEDIANS = 5;

    private static final double HARDEST_MS2 = 10;

    /** How far the time of a pose may be off without its position being taken for a jump. */
    private static final double JITTER_S = 0.04;

    /** The gyro is searched this far to either side, since the delay is not known yet. */
    private static final double GYRO_SEARCH_S = 1;

    /** For each pose, the jump that led to it, or null. */
    static @Nullable PoseJump[] find(TimeSeries<ReceivedPose> poses, TimeSeries<SensorHistory.Inertial> imu) {
        Vec3[] moves = steps(poses, (from, to) -> to.positionM().copy().subtract(from.positionM()));
        Vec3[] turns = steps(poses, (from, to) -> Matrices.turn(from.attitude(), to.attitude()));
        double[] offM = surprises(poses, moves);
        double[] offRad = surprises(poses, turns);
        double leastM = Math.max(LEAST_M, MEDIANS * Measured.median(Arrays.stream(offM)));
        double leastRad = Math.max(LEAST_RAD, MEDIANS * Measured.median(Arrays.stream(offRad)));
        @Nullable PoseJump[] jumps = new PoseJump[poses.size()];
        for (int i = 1; i < jumps.length; i++) {
            double stepS = poses.timeS(i) - poses.timeS(i - 1);
            // A filter corrects itself by steps within its own sigma.
            boolean claimed = offM[i] * offM[i] < poses.get(i - 1).variances().x;
            boolean moved = offM[i] > leastM && !claimed && offM[i] > leastM + allowanceM(poses, moves, i);
            boolean turned = offRad[i] > leastRad
                    && turns[i].norm()
                            > leastRad + fastestRadS(imu, poses.get(i).arrivalS()) * (stepS + JITTER_S);
            if (moved || turned) {
                jumps[i] = new PoseJump(poses.get(i).arrivalS(), moved ? offM[i] : 0, turned ? offRad[i] : 0);
            }
        }
        return jumps;
    }

    private static Vec3[] steps(TimeSeries<ReceivedPose> poses, BiFunction<ReceivedPose, ReceivedPose, Vec3> step) {
        return IntStream.range(0, poses.size())
                .mapToObj(i -> step.apply(poses.get(Math.max(0, i - 1)), poses.get(i)))
                .toArray(Vec3[]::new);
    }

    private static double[] surprises(TimeSeries<ReceivedPose> poses, Vec3[] steps) {
        double[] surprises = new double[steps.length];
        for (int i = 1; i < steps.length; i++) {
            surprises[i] = steps[i].distance(usualRate(poses, steps, i).scale(poses.timeS(i) - poses.timeS(i - 1)));
        }
        return surprises;
    }

    /** The median rate of the neighbouring steps, on each axis. */
    private static Vec3 usualRate(TimeSeries<ReceivedPose> poses, Vec3[] steps, int index) {
        int first = Math.max(1, index - NEIGHBOURS);
        double[] rates = new double[Math.min(steps.length, index + NEIGHBOURS + 1) - first];
        Vec3 rate = new Vec3();
        for (int axis = 0; axis < 3; axis++) {
            for (int i = first; i < first + rates.length; i++) {
                rates[i - first] = steps[i].get(axis) / (poses.timeS(i) - poses.timeS(i - 1));
            }
            Arrays.sort(rates);
            rate.set(axis, rates[rates.length / 2]);
        }
        return rate;
    }

    /** What acceleration, jitter, and the noise of the neighbours' speed over a gap can add to a step. */
    private static double allowanceM(TimeSeries<ReceivedPose> poses, Vec3[] moves, int index) {
        double stepS = poses.timeS(index) - poses.timeS(index - 1);
        DoubleStream speeds = IntStream.range(
                        Math.max(1, index - NEIGHBOURS), Math.min(moves.length, index + NEIGHBOURS + 1))
                .filter(i -> i != index)
                .mapToDouble(i -> moves[i].norm() / (poses.timeS(i) - poses.timeS(i - 1)));
        return HARDEST_MS2 * stepS * stepS / 2 + Measured.quantile(speeds, 0.6) * (JITTER_S + stepS / 2);
    }

    /** With a margin, which is wide for a slow IMU, since that misses the peaks. Infinite if there is no sample. */
    private static double fastestRadS(TimeSeries<SensorHistory.Inertial> imu, double timeS) {
        int first = imu.from(timeS - GYRO_SEARCH_S);
        int end = imu.from(timeS + GYRO_SEARCH_S);
        return IntStream.range(first, end)
                .mapToDouble(i -> 1.5 * imu.get(i).gyroRadS().norm() + 10.0 / (end - first))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
