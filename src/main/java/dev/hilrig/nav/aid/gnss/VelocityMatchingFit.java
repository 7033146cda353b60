package dev.hilrig.nav.aid.gnss;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.math.Vec3;
import java.util.Arrays;

/**
 * A least-squares fit of the turn about down that maps the IMU's velocities onto GPS's. With north and east as one
 * complex number, the model {@code gps = z · imu + c₀ + c₁t + c₂t²} is linear in its unknowns, so it has one solution
 * however wrong the heading is. The angle of {@code z} is the turn. {@code c₁} absorbs a tilt error, and {@code c₂} a
 * gyro bias.
 */
final class VelocityMatchingFit {
    /** The columns of the normal equations: the polynomial, then the two velocities. */
    private static final int TERMS = 3;

    private static final int IMU_NORTH = 3;
    private static final int IMU_EAST = 4;
    private static final int GPS_NORTH = 5;
    private static final int GPS_EAST = 6;
    private static final int SIZE = 7;

    /** The variance is scaled by this, because the errors of successive fixes are correlated. */
    private static final double CORRELATION_ALLOWANCE = 3;

    private final double[][] sums = new double[SIZE][SIZE];
    private final double[] row = new double[SIZE];
    private final Vec3 driftMS2 = new Vec3();
    private int count;

    // The real and imaginary parts of z.
    private double cos;
    private double sin;

    private double turnVariance;

    /** The angle of {@code z}. */
    double turnRad() {
        return StrictMath.atan2(sin, cos);
    }

    double turnVariance() {
        return turnVariance;
    }

    /** The length of {@code z}, which is near 1 when both sensors saw the same motion. */
    double scale() {
        return Math.sqrt(square(cos) + square(sin));
    }

    /** Writes {@code c₁}: the acceleration, north and east, that is left unexplained at time zero. */
    Vec3 driftMS2(Vec3 result) {
        return result.set(driftMS2);
    }

    void clear() {
        for (double[] line : sums) {
            Arrays.fill(line, 0);
        }
        count = 0;
    }

    void add(double timeS, Vec3 imuMS, Vec3 gpsMS) {
        row[0] = 1;
        row[1] = timeS * timeS;
        row[2] = timeS;
        row[IMU_NORTH] = imuMS.x;
        row[IMU_EAST] = imuMS.y;
        row[GPS_NORTH] = gpsMS.x;
        row[GPS_EAST] = gpsMS.y;
        for (int i = 0; i < SIZE; i++) {
            for (int j = i; j < SIZE; j++) {
                sums[i][j] += row[i] * row[j];
            }
        }
        count++;
    }

    /**
     * Solves the normal equations by Gaussian elimination. Call {@link #clear} before adding more.
     *
     * @param noiseVariance the variance of a GPS velocity on one axis
     * @param curveVariance the prior variance of {@code c₂}
     */
    void solve(double noiseVariance, double curveVariance) {
        sums[1][1] += noiseVariance / curveVariance;
        for (int pivot = 0; pivot < TERMS; pivot++) {
            for (int i = pivot + 1; i < SIZE; i++) {
                double factor = sums[pivot][i] / sums[pivot][pivot];
                for (int j = i; j < SIZE; j++) {
                    sums[i][j] -= factor * sums[pivot][j];
                }
            }
        }
        double imuPower = sums[IMU_NORTH][IMU_NORTH] + sums[IMU_EAST][IMU_EAST];
        double gpsPower = sums[GPS_NORTH][GPS_NORTH] + sums[GPS_EAST][GPS_EAST];
        cos = (sums[IMU_NORTH][GPS_NORTH] + sums[IMU_EAST][GPS_EAST]) / imuPower;
        sin = (sums[IMU_NORTH][GPS_EAST] - sums[IMU_EAST][GPS_NORTH]) / imuPower;
        double misfit = (gpsPower - (square(cos) + square(sin)) * imuPower) / (2 * (count - TERMS - 1));
        turnVariance = CORRELATION_ALLOWANCE * Math.max(misfit, noiseVariance) / imuPower;
        double[] last = sums[TERMS - 1];
        driftMS2.set(
                        last[GPS_NORTH] - cos * last[IMU_NORTH] + sin * last[IMU_EAST],
                        last[GPS_EAST] - sin * last[IMU_NORTH] - cos * last[IMU_EAST],
                        0)
                .scale(1 / last[TERMS - 1]);
    }
}
