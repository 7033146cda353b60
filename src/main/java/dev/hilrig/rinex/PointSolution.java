package dev.hilrig.rinex;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.SatelliteRange;
import dev.hilrig.sensor.SatelliteRange.Constellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The single-point solution of one epoch, by weighted least squares with a clock for each constellation. */
final class PointSolution {
    private static final int MOST_ITERATIONS = 10;
    private static final double CONVERGED_M = 1e-3;
    private static final double HIGHEST_M = 100_000;
    /** For the sum of the squared residuals, each over its variance. One range that is eight sigmas off reaches it. */
    private static final double LARGEST_MISFIT = 64;

    /** How one range, or its rate, changes with the receiver's position or velocity, and what is left to explain. */
    private record RangeRow(Constellation constellation, Vec3 direction, double residual, double weight) {}

    /** {@code spare} is how many more rows there are than unknowns. */
    private record Fit(Vec3 step, double misfit, int spare) {}

    private PointSolution() {}

    /**
     * The place, with its height above the ellipsoid. Ranges that contradict the others are left out, for as long as
     * enough remain to tell which. Null if there are too few satellites, or they give none.
     */
    static @Nullable Geodetic solve(RawGnssSample epoch, Geodetic start) {
        List<SatelliteRange> kept =
                new ArrayList<>(Arrays.asList(epoch.satellites).subList(0, epoch.count));
        Vec3 positionM = Wgs84.toEcef(start, new Vec3());
        for (int steps = 0; steps < MOST_ITERATIONS; steps++) {
            List<RangeRow> rows =
                    kept.stream().map(range -> rangeRow(range, positionM)).toList();
            Fit fit = fit(rows);
            positionM.add(fit.step);
            boolean converged = fit.step.norm() < CONVERGED_M;
            if (converged && fit.misfit < LARGEST_MISFIT) {
                Geodetic place = toGeodetic(positionM);
                return Math.abs(place.altM) < HIGHEST_M ? place : null;
            } else if (converged && fit.spare >= 2) {
                kept.remove(worstOf(rows));
                steps = 0;
            }
        }
        return null;
    }

    /** North, east and down, from the range rates; NaN if there are too few. */
    static Vec3 velocityMS(RawGnssSample epoch, Geodetic place) {
        Vec3 positionM = Wgs84.toEcef(place, new Vec3());
        List<RangeRow> rows = Arrays.stream(epoch.satellites, 0, epoch.count)
                .filter(range -> !Double.isNaN(range.rangeRateMS))
                .map(range -> rateRow(range, positionM))
                .toList();
        return Wgs84.nedToEcef(place, new Quat()).rotateBack(fit(rows).step, new Vec3());
    }

    private static RangeRow rangeRow(SatelliteRange range, Vec3 positionM) {
        return new RangeRow(
                range.constellation,
                direction(range, positionM),
                range.pseudorangeM - positionM.distance(range.positionEcefM),
                1 / (range.pseudorangeSigmaM * range.pseudorangeSigmaM + range.biasSigmaM * range.biasSigmaM));
    }

    private static RangeRow rateRow(SatelliteRange range, Vec3 positionM) {
        Vec3 direction = direction(range, positionM);
        return new RangeRow(
                range.constellation,
                direction,
                range.rangeRateMS + direction.dot(range.velocityEcefMS),
                1 / (range.rangeRateSigmaMS * range.rangeRateSigmaMS));
    }

    private static Vec3 direction(SatelliteRange range, Vec3 positionM) {
        return positionM.copy().subtract(range.positionEcefM).scale(1 / positionM.distance(range.positionEcefM));
    }

    /** The index of the row without which the others fit best. */
    private static int worstOf(List<RangeRow> rows) {
        int worst = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < rows.size(); i++) {
            List<RangeRow> others = new ArrayList<>(rows);
            others.remove(i);
            double misfit = fit(others).misfit;
            if (misfit < least) {
                least = misfit;
                worst = i;
            }
        }
        return worst;
    }

    /** One step of Gauss and Newton's method. Taking its mean off each constellation's rows eliminates its clock. */
    private static Fit fit(List<RangeRow> rows) {
        Vec3[] normal = {new Vec3(), new Vec3(), new Vec3()};
        Vec3 right = new Vec3();
        double squares = 0;
        int spare = rows.size() - 3;
        for (Constellation constellation : Constellation.values()) {
            List<RangeRow> own = rows.stream()
                    .filter(row -> row.constellation == constellation)
                    .toList();
            double weightSum = own.stream().mapToDouble(RangeRow::weight).sum();
            Vec3 meanDirection = new Vec3();
            double meanResidual = 0;
            for (RangeRow row : own) {
                meanDirection.addScaled(row.direction, row.weight / weightSum);
                meanResidual += row.residual * row.weight / weightSum;
            }
            for (RangeRow row : own) {
                double residual = row.residual - meanResidual;
                accumulate(normal, right, row.direction.copy().subtract(meanDirection), residual, row.weight);
                squares += row.weight * residual * residual;
            }
            spare -= own.isEmpty() ? 0 : 1;
        }
        // Cramer's rule.
        Vec3 cross = new Vec3();
        Vec3 step = new Vec3();
        for (int axis = 0; axis < 3; axis++) {
            cross.setCross(normal[(axis + 1) % 3], normal[(axis + 2) % 3]);
            step.set(axis, spare < 0 ? Double.NaN : cross.dot(right) / cross.dot(normal[axis]));
        }
        return new Fit(step, squares - step.dot(right), spare);
    }

    private static void accumulate(Vec3[] normal, Vec3 right, Vec3 row, double residual, double weight) {
        for (int axis = 0; axis < 3; axis++) {
            normal[axis].addScaled(row, weight * row.get(axis));
        }
        right.addScaled(row, weight * residual);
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
