package dev.hilrig.rinex;

import static java.lang.StrictMath.atan2;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.sin;

import dev.hilrig.math.Vec3;

/** One broadcast orbit and clock, evaluated as in IS-GPS-200, section 20.3.3, which Galileo's ICD follows. */
final class Ephemeris {
    static final double LIGHT_M_S = 299_792_458;
    static final double EARTH_RATE_RAD_S = 7.2921151467e-5;

    /** How many of a record's numbers are needed, counted from the clock's bias. */
    static final int NUMBERS = 27;

    private static final double GPS_GM_M3_S2 = 3.986005e14;
    private static final double GALILEO_GM_M3_S2 = 3.986004418e14;
    /** GPS's orbits are fitted to two hours each side of their reference time, and Galileo's to four hours after it. */
    private static final double GPS_VALID_S = 7201;

    private static final double GALILEO_VALID_S = 14_400;
    /** A satellite that claims worse is warning users off. */
    private static final double WORST_ACCURACY_M = 100;

    private static final int KEPLER_ITERATIONS = 6;
    private static final int FNAV_SOURCES = 0x102;

    // The places of the numbers in a record, under the specification's names.
    private static final int AF0 = 0;
    private static final int AF1 = 1;
    private static final int AF2 = 2;
    private static final int CRS = 4;
    private static final int DELTA_N = 5;
    private static final int M0 = 6;
    private static final int CUC = 7;
    private static final int E = 8;
    private static final int CUS = 9;
    private static final int SQRT_A = 10;
    private static final int TOE = 11;
    private static final int CIC = 12;
    private static final int OMEGA0 = 13;
    private static final int CIS = 14;
    private static final int I0 = 15;
    private static final int CRC = 16;
    private static final int PERIGEE = 17;
    private static final int OMEGA_DOT = 18;
    private static final int I_DOT = 19;
    private static final int SOURCES = 20;
    private static final int ACCURACY = 23;
    private static final int HEALTH = 24;
    private static final int TGD_OR_BGD_E5A = 25;
    private static final int BGD_E5B = 26;

    private final SatelliteId satellite;
    private final long clockTimeNs;
    private final long orbitTimeNs;
    private final double[] terms;

    Ephemeris(SatelliteId satellite, long clockTimeNs, double[] terms) {
        this.satellite = satellite;
        this.clockTimeNs = clockTimeNs;
        this.terms = terms;
        // Writers disagree about the week's number, so the week is the one that puts the two times nearest.
        long clockOfWeekS = clockTimeNs / GpsTime.SECOND_NS % GpsTime.WEEK_S;
        double afterClockS = Math.IEEEremainder(terms[TOE] - (double) clockOfWeekS, (double) GpsTime.WEEK_S);
        orbitTimeNs = clockTimeNs + Math.round(afterClockS * GpsTime.SECOND_NS);
    }

    SatelliteId satellite() {
        return satellite;
    }

    long orbitTimeNs() {
        return orbitTimeNs;
    }

    boolean isValidAt(long timeNs) {
        double ageS = GpsTime.secondsBetween(orbitTimeNs, timeNs);
        return satellite.isGps() ? Math.abs(ageS) <= GPS_VALID_S : ageS > 0 && ageS <= GALILEO_VALID_S;
    }

    /** Whether it is from Galileo's F/NAV message, whose clock goes with E5a, and not from I/NAV. */
    boolean isFnav() {
        return !satellite.isGps() && ((int) terms[SOURCES] & FNAV_SOURCES) != 0;
    }

    /** Galileo gives −1 when it has no prediction of its accuracy. Receivers also write out orbits that are all zeros. */
    boolean isHealthy() {
        return terms[HEALTH] == 0
                && accuracyM() >= 0
                && accuracyM() < WORST_ACCURACY_M
                && terms[SQRT_A] > 4000
                && terms[SQRT_A] < 7000
                && terms[E] >= 0
                && terms[E] < 0.5;
    }

    double accuracyM() {
        return terms[ACCURACY];
    }

    /** How much the clock on L1 or E1 is behind the broadcast one, which is that of a pair of frequencies. */
    double groupDelayS() {
        return terms[satellite.isGps() || isFnav() ? TGD_OR_BGD_E5A : BGD_E5B];
    }

    /** The group delay between the first frequency and one of RINEX's bands 2, 5 and 7; NaN if it is not given. */
    double groupDelayS(char band) {
        return band != '7' ? terms[TGD_OR_BGD_E5A] : isFnav() ? Double.NaN : terms[BGD_E5B];
    }

    /** The clock's polynomial, {@code offsetS} after {@code timeNs}. */
    double clockPolynomialS(long timeNs, double offsetS) {
        double t = GpsTime.secondsBetween(clockTimeNs, timeNs) + offsetS;
        return terms[AF0] + t * (terms[AF1] + t * terms[AF2]);
    }

    /**
     * Writes the position {@code offsetS} after {@code timeNs}, in the ECEF frame of that moment.
     *
     * @return how far the satellite's clock is ahead, in seconds, with relativity and without the group delay
     */
    double locate(long timeNs, double offsetS, Vec3 positionM) {
        double t = GpsTime.secondsBetween(orbitTimeNs, timeNs) + offsetS;
        double gm = satellite.isGps() ? GPS_GM_M3_S2 : GALILEO_GM_M3_S2;
        double a = terms[SQRT_A] * terms[SQRT_A];
        double e = terms[E];
        double mean = terms[M0] + (Math.sqrt(gm / (a * a * a)) + terms[DELTA_N]) * t;
        double eccentric = mean;
        for (int i = 0; i < KEPLER_ITERATIONS; i++) {
            eccentric -= (eccentric - e * sin(eccentric) - mean) / (1 - e * cos(eccentric));
        }
        double latitude = atan2(Math.sqrt(1 - e * e) * sin(eccentric), cos(eccentric) - e) + terms[PERIGEE];
        double sin2 = sin(2 * latitude);
        double cos2 = cos(2 * latitude);
        latitude += terms[CUS] * sin2 + terms[CUC] * cos2;
        double radiusM = a * (1 - e * cos(eccentric)) + terms[CRS] * sin2 + terms[CRC] * cos2;
        double inclination = terms[I0] + terms[I_DOT] * t + terms[CIS] * sin2 + terms[CIC] * cos2;
        double node = terms[OMEGA0] + terms[OMEGA_DOT] * t - EARTH_RATE_RAD_S * (t + terms[TOE]);
        double x = radiusM * cos(latitude);
        double y = radiusM * sin(latitude);
        positionM.set(
                x * cos(node) - y * cos(inclination) * sin(node),
                x * sin(node) + y * cos(inclination) * cos(node),
                y * sin(inclination));
        double relativityS = -2 * Math.sqrt(gm * a) * e * sin(eccentric) / (LIGHT_M_S * LIGHT_M_S);
        return clockPolynomialS(timeNs, offsetS) + relativityS;
    }
}
