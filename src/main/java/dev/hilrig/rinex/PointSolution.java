package dev.hilrig.rinex;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.SatelliteRange;
import dev.hilrig.sensor.SatelliteRange.Constellation;
import org.jspecify.annotations.Nullable;

/** The single-point solution of one epoch, by weighted least squares with a clock for each constellation. */
final class PointSolution {
    private static final int MOST_ITERATIONS = 10;
    private static final double CONVERGED_M = 1e-3;
    private static final double HIGHEST_M = 100_000;

    private PointSolution() {}

    /** The place, with its height above the ellipsoid; null if there are too few satellites, or they give none. */
    static @Nullable Geodetic solve(RawGnssSample epoch, Geodetic start) {
        Vec3 positionM = Wgs84.toEcef(start, new Vec3());
        for (int i = 0; i < MOST_ITERATIONS; i++) {
            Vec3 stepM = step(epoch, positionM);
            positionM.add(stepM);
            if (stepM.norm() < CONVERGED_M) {
                Geodetic place = toGeodetic(positionM);
                return Math.abs(place.altM) < HIGHEST_M ? place : null;
            }
        }
        return null;
    }

    /** One step of Gauss and Newton's method. Taking its mean off each constellation's rows eliminates its clock. */
    private static Vec3 step(RawGnssSample epoch, Vec3 positionM) {
        Vec3[] normal = {new Vec3(), new Vec3(), new Vec3()};
        Vec3 right = new Vec3();
        int equations = epoch.count;
        for (Constellation constellation : Constellation.values()) {
            Vec3 rowSum = new Vec3();
            double residualSumM = 0;
            double weightSum = 0;
            for (int i = 0; i < epoch.count; i++) {
                SatelliteRange range = epoch.satellites[i];
                if (range.constellation == constellation) {
                    double distanceM = positionM.distance(range.positionEcefM);
                    Vec3 row = positionM.copy().subtract(range.positionEcefM).scale(1 / distanceM);
                    double weight = 1
                            / (range.pseudorangeSigmaM * range.pseudorangeSigmaM + range.biasSigmaM * range.biasSigmaM);
                    accumulate(normal, right, row, range.pseudorangeM - distanceM, weight);
                    rowSum.addScaled(row, weight);
                    residualSumM += weight * (range.pseudorangeM - distanceM);
                    weightSum += weight;
                }
            }
            if (weightSum > 0) {
                accumulate(normal, right, rowSum, residualSumM, -1 / weightSum);
                equations--;
            }
        }
        // Cramer's rule.
        Vec3 cross = new Vec3();
        Vec3 stepM = new Vec3();
        for (int axis = 0; axis < 3; axis++) {
            cross.setCross(normal[(axis + 1) % 3], normal[(axis + 2) % 3]);
            stepM.set(axis, equations < 3 ? Double.NaN : cross.dot(right) / cross.dot(normal[axis]));
        }
        return stepM;
    }

    private static void accumulate(Vec3[] normal, Vec3 right, Vec3 row, double residualM, double weight) {
        for (int axis = 0; axis < 3; axis++) {
            normal[axis].addScaled(row, weight * row.get(axis));
        }
        right.addScaled(row, weight * residualM);
    }

    private static Geodetic toGeodetic(Vec3 ecefM) {
        double fromAxisM = StrictMath.hypot(ecefM.x, ecefM.y);
        // The height above the point where the normal meets the axis. Each pass gains two digits.
        double aboveM = ecefM.z;
        double radiusM = 0;
        for (int pass = 0; pass < 6; pass++) {
            double sinLat = aboveM / StrictMath.hypot(fromAxisM, aboveM);
            radiusM = Wgs84.primeVerticalRadiusM(sinLat);
            aboveM = ecefM.z + radiusM * Wgs84.ECCENTRICITY_SQUARED * sinLat;
        }
        return new Geodetic()
                .set(
                        StrictMath.atan2(aboveM, fromAxisM),
                        StrictMath.atan2(ecefM.y, ecefM.x),
                        StrictMath.hypot(fromAxisM, aboveM) - radiusM);
    }
}
