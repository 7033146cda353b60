package dev.hilrig.nav.findings;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.fit.Summaries;
import dev.hilrig.math.kalman.Blocks;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells a compass's offset from interference by the strength of its readings, which an attitude error hardly changes.
 * With the Earth's field of strength {@code F} along {@code u} in the body frame, an offset {@code h} gives
 * {@code |reading|² = F² + |h|² + 2F u·h}. That is fitted by least squares, along those principal axes of {@code u} that
 * the vehicle's turns have covered. {@code F} is free, so a compass that is only weak has no offset.
 *
 * <p>No fault of calibration changes the strength while the attitude stays the same, so what does is interference.
 */
final class HardIronFit {
    /** Directions of the field that are nearer than this count as the same attitude. */
    private static final double SAME_DIRECTION_RAD = 0.15;

    /** An axis is covered when the field's direction has this standard deviation along it. */
    private static final double MIN_SPREAD_RAD = 0.12;

    /** Along one axis alone, motors that start before a single turn would look like an offset. */
    private static final int MIN_AXES = 2;

    /** Interference must last for this many points. */
    private static final int MIN_DISTURBED = 3;

    private final Vec3[] directions;
    private final double[] strengthsGauss;
    private final List<List<Integer>> neighbours = new ArrayList<>();
    private final double[] weights;
    private final Vec3 meanDirection = new Vec3();

    /** {@code 2F h}. */
    private final Vec3 slope = new Vec3();

    private double meanSquare;
    private int axes;
    private double leastSpreadRad;

    /** The third axis is often barely covered, and then spoils the margin; {@code maxAxes} of 2 leaves it out. */
    HardIronFit(List<CompassSurvey.Point> points, int maxAxes) {
        directions = points.stream().map(point -> point.direction(new Vec3())).toArray(Vec3[]::new);
        strengthsGauss =
                points.stream().mapToDouble(CompassSurvey.Point::strengthGauss).toArray();
        for (Vec3 direction : directions) {
            neighbours.add(indices()
                    .filter(i -> directions[i].distance(direction) < SAME_DIRECTION_RAD)
                    .boxed()
                    .toList());
        }
        // Each attitude weighs the same, however long the vehicle kept it.
        double attitudes =
                neighbours.stream().mapToDouble(near -> 1.0 / near.size()).sum();
        weights = neighbours.stream()
                .mapToDouble(near -> 1 / (near.size() * attitudes))
                .toArray();
        solve(maxAxes);
    }

    /** The part of the offset that the turns show; NaN if they show too little. */
    double offsetGauss() {
        return axes < MIN_AXES ? Double.NaN : slope.norm() / (2 * fieldGauss());
    }

    /** The offset that could hide in, or be made up by, what the fit does not explain. */
    double marginGauss() {
        double squares = indices()
                .mapToDouble(i -> weights[i] * square(residualGauss(i)))
                .sum();
        return Math.sqrt(squares) / leastSpreadRad;
    }

    /** Whether the turns have covered every axis, so that no part of the offset is missing. */
    boolean isWhole() {
        return axes == 3;
    }

    /** {@code F}, as this compass reads it. */
    double fieldGauss() {
        double constant = meanSquare - slope.dot(meanDirection);
        return Math.sqrt((constant + Math.sqrt(Math.max(0, square(constant) - slope.dot(slope)))) / 2);
    }

    /** How far the strength strays from its median at the same attitude; NaN with too few points. */
    double interferenceGauss() {
        if (directions.length < 2 * MIN_DISTURBED) {
            return Double.NaN;
        }
        // An offset changes the strength a little even between neighbours, so the smaller change counts.
        double[] residuals = indices().mapToDouble(this::residualGauss).toArray();
        double[] strays = indices()
                .mapToDouble(i -> Math.min(stray(strengthsGauss, i), stray(residuals, i)))
                .sorted()
                .toArray();
        return strays[strays.length - MIN_DISTURBED];
    }

    private double stray(double[] values, int point) {
        return Math.abs(values[point] - Summaries.median(neighbours.get(point), near -> values[near]));
    }

    private double residualGauss(int point) {
        double fitted = meanSquare + slope.dot(directions[point]) - slope.dot(meanDirection);
        return strengthsGauss[point] - Math.sqrt(Math.max(0, fitted));
    }

    private void solve(int maxAxes) {
        for (int i = 0; i < directions.length; i++) {
            meanDirection.addScaled(directions[i], weights[i]);
            meanSquare += weights[i] * square(strengthsGauss[i]);
        }
        Mat3 covariance = new Mat3();
        Vec3 correlation = new Vec3();
        for (int i = 0; i < directions.length; i++) {
            Vec3 centred = directions[i].copy().subtract(meanDirection);
            covariance.addScaled(Blocks.setOuter(new Mat3(), centred, centred), weights[i]);
            correlation.addScaled(centred, weights[i] * square(strengthsGauss[i]));
        }
        for (; axes < maxAxes; axes++) {
            Vec3 axis = principalAxis(covariance);
            double variance = axis.dot(covariance.times(axis, new Vec3()));
            if (!(variance > square(MIN_SPREAD_RAD))) {
                return;
            }
            slope.addScaled(axis, axis.dot(correlation) / variance);
            leastSpreadRad = Math.sqrt(variance);
            covariance.addScaled(Blocks.setOuter(new Mat3(), axis, axis), -variance);
        }
    }

    /** The eigenvector of the largest eigenvalue, by repeated squaring. */
    private static Vec3 principalAxis(Mat3 covariance) {
        Mat3 power = new Mat3().set(covariance);
        for (int i = 0; i < 20; i++) {
            power = new Mat3().setProduct(power, power);
            power.scale(1 / (power.xx + power.yy + power.zz));
        }
        int row = power.xx > Math.max(power.yy, power.zz) ? 0 : power.yy > power.zz ? 1 : 2;
        Vec3 axis = new Vec3(power.get(row, 0), power.get(row, 1), power.get(row, 2));
        return axis.scale(1 / axis.norm());
    }

    private IntStream indices() {
        return IntStream.range(0, directions.length);
    }
}
