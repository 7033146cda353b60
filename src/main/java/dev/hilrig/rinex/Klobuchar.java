package dev.hilrig.rinex;

import dev.hilrig.math.Geodetic;

/** GPS's broadcast model of the ionosphere, from IS-GPS-200, section 20.3.3.5.2.5. Its angles are in semicircles. */
final class Klobuchar {
    /** Four for the amplitude, then four for the period. */
    static final int COEFFICIENTS = 8;

    /** The vertical delay at night. */
    static final double NIGHT_M = 5e-9 * Ephemeris.LIGHT_M_S;

    private static final long DAY_S = 86_400;
    private static final double PEAK_S = 50_400;
    private static final double SHORTEST_PERIOD_S = 72_000;
    private static final double HIGHEST_LATITUDE = 0.416;

    private final double[] coefficients;

    Klobuchar(double[] coefficients) {
        this.coefficients = coefficients;
    }

    /** The delay along a line of sight over the vertical delay. */
    static double obliquity(double elevationRad) {
        double below = 0.53 - elevationRad / Math.PI;
        return 1 + 16 * below * below * below;
    }

    /** The vertical delay on L1, where the line of sight pierces the ionosphere. */
    double verticalM(long timeNs, Geodetic receiver, double azimuthRad, double elevationRad) {
        double arc = 0.0137 / (elevationRad / Math.PI + 0.11) - 0.022;
        double lat = receiver.latRad / Math.PI + arc * StrictMath.cos(azimuthRad);
        lat = Math.max(-HIGHEST_LATITUDE, Math.min(lat, HIGHEST_LATITUDE));
        double lon = receiver.lonRad / Math.PI + arc * StrictMath.sin(azimuthRad) / StrictMath.cos(lat * Math.PI);
        double magneticLat = lat + 0.064 * StrictMath.cos((lon - 1.617) * Math.PI);
        double localS = (43_200 * lon + (double) (timeNs / GpsTime.SECOND_NS % DAY_S + DAY_S)) % DAY_S;
        double phase = 2 * Math.PI * (localS - PEAK_S) / Math.max(SHORTEST_PERIOD_S, cubic(4, magneticLat));
        double squared = phase * phase;
        double daylight = Math.abs(phase) < 1.57 ? 1 - squared / 2 + squared * squared / 24 : 0;
        return NIGHT_M + Ephemeris.LIGHT_M_S * Math.max(0, cubic(0, magneticLat)) * daylight;
    }

    private double cubic(int from, double x) {
        return coefficients[from]
                + x * (coefficients[from + 1] + x * (coefficients[from + 2] + x * coefficients[from + 3]));
    }
}
