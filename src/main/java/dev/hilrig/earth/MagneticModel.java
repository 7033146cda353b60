package dev.hilrig.earth;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;

/**
 * The World Magnetic Model, by NOAA and the British Geological Survey. It is a spherical-harmonic expansion to degree
 * 12 in Schmidt semi-normalised associated Legendre functions. The editions of 2015, 2020 and 2025 are bundled. Outside
 * their years the model extrapolates for up to five years, and is constant beyond that. An instance serves one thread,
 * and a call takes a few microseconds and allocates nothing.
 */
public final class MagneticModel {
    /** For a log or a vehicle that does not know the date: the middle of the newest edition. */
    public static final double DEFAULT_YEAR = 2027.5;

    private static final int DEGREE = MagneticEdition.DEGREE;
    private static final double REFERENCE_RADIUS_M = 6_371_200;
    private static final double GAUSS_PER_NANOTESLA = 1e-5;
    private static final double MICROSECONDS_PER_YEAR = 365.2425 * 86_400e6;

    /** The east component divides by the cosine of latitude. */
    private static final double MAX_LAT_RAD = Math.PI / 2 - 1e-7;

    private final double[][] legendre = new double[DEGREE + 1][DEGREE + 1];
    private final double[][] legendreSlope = new double[DEGREE + 1][DEGREE + 1];
    private final double[] cosOrder = new double[DEGREE + 1];
    private final double[] sinOrder = new double[DEGREE + 1];

    /** The decimal year of a Unix time; {@link #DEFAULT_YEAR} when that is no date but a time since boot. */
    public static double yearOf(long unixUs) {
        double year = 1970 + unixUs / MICROSECONDS_PER_YEAR;
        return year < 2005 || year > 2100 ? DEFAULT_YEAR : year;
    }

    /** Writes the field in north, east, down. */
    public Vec3 fieldGauss(Geodetic place, double year, Vec3 result) {
        double latRad = Math.max(-MAX_LAT_RAD, Math.min(place.latRad, MAX_LAT_RAD));
        double sinLat = StrictMath.sin(latRad);
        double cosLat = StrictMath.cos(latRad);
        double primeM = Wgs84.primeVerticalRadiusM(sinLat);
        double fromAxisM = (primeM + place.altM) * cosLat;
        double alongAxisM = (primeM * (1 - Wgs84.ECCENTRICITY_SQUARED) + place.altM) * sinLat;
        double radiusM = Math.sqrt(fromAxisM * fromAxisM + alongAxisM * alongAxisM);
        double sinCentric = alongAxisM / radiusM;
        double cosCentric = fromAxisM / radiusM;

        fillLegendre(sinCentric, cosCentric);
        fillOrders(place.lonRad);
        sumHarmonics(year, REFERENCE_RADIUS_M / radiusM, result);

        double sinTilt = sinCentric * cosLat - cosCentric * sinLat;
        double cosTilt = cosCentric * cosLat + sinCentric * sinLat;
        return result.set(
                        result.x * cosTilt - result.z * sinTilt,
                        result.y / cosCentric,
                        result.x * sinTilt + result.z * cosTilt)
                .scale(GAUSS_PER_NANOTESLA);
    }

    private void sumHarmonics(double year, double radiusRatio, Vec3 sumNt) {
        MagneticEdition edition = MagneticEdition.forYear(year);
        double years = Math.max(-5, Math.min(year - edition.epoch, 10));
        double falloff = radiusRatio * radiusRatio;
        sumNt.fill(0);
        for (int n = 1; n <= DEGREE; n++) {
            falloff *= radiusRatio;
            for (int m = 0; m <= n; m++) {
                double g = edition.gNt(n, m, years);
                double h = edition.hNt(n, m, years);
                double inPhase = falloff * (g * cosOrder[m] + h * sinOrder[m]);
                sumNt.x -= inPhase * legendreSlope[n][m];
                sumNt.y += falloff * m * (g * sinOrder[m] - h * cosOrder[m]) * legendre[n][m];
                sumNt.z -= (n + 1) * inPhase * legendre[n][m];
            }
        }
    }

    /**
     * The Schmidt semi-normalised associated Legendre functions of sin(latitude), and their derivatives by latitude.
     */
    private void fillLegendre(double sin, double cos) {
        legendre[0][0] = 1;
        for (int n = 1; n <= DEGREE; n++) {
            double diagonal = n == 1 ? 1 : Math.sqrt(1 - 0.5 / n);
            legendre[n][n] = diagonal * cos * legendre[n - 1][n - 1];
            legendreSlope[n][n] = diagonal * (cos * legendreSlope[n - 1][n - 1] - sin * legendre[n - 1][n - 1]);
            for (int m = 0; m < n; m++) {
                double norm = Math.sqrt(n * n - m * m);
                double previous = (2 * n - 1) / norm;
                double before = Math.sqrt((n - 1) * (n - 1) - m * m) / norm;
                int twoBack = Math.max(n - 2, 0);
                legendre[n][m] = previous * sin * legendre[n - 1][m] - before * legendre[twoBack][m];
                legendreSlope[n][m] = previous * (sin * legendreSlope[n - 1][m] + cos * legendre[n - 1][m])
                        - before * legendreSlope[twoBack][m];
            }
        }
    }

    private void fillOrders(double lonRad) {
        double cos = StrictMath.cos(lonRad);
        double sin = StrictMath.sin(lonRad);
        cosOrder[0] = 1;
        for (int m = 1; m <= DEGREE; m++) {
            cosOrder[m] = cosOrder[m - 1] * cos - sinOrder[m - 1] * sin;
            sinOrder[m] = sinOrder[m - 1] * cos + cosOrder[m - 1] * sin;
        }
    }
}
