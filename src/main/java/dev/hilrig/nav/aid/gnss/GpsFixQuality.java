package dev.hilrig.nav.aid.gnss;

import dev.hilrig.math.Geodetic;
import dev.hilrig.sensor.GpsSample;

/** Judges a fix by itself, before it is compared with anything. */
final class GpsFixQuality {
    private static final int MIN_SATELLITES = 4;
    private static final double MAX_ALT_M = 100_000;

    /** Commercial receivers report nothing faster. */
    private static final double MAX_SPEED_M_S = 515;

    private static final int FIX_RTK_FLOAT = 5;
    private static final int FIX_RTK_FIXED = 6;

    /** Without RTK, a reported accuracy that is better than this is not believed. */
    private static final double BEST_WITHOUT_RTK_M = 0.3;

    private static final double DILUTION_OF_FEWEST = 1.5;

    private GpsFixQuality() {}

    /** Whether a value is not finite, or is beyond what a receiver can report. */
    static boolean isAbsurd(GpsSample fix) {
        Geodetic at = fix.position;
        return !at.isFinite()
                || Math.abs(at.latRad) > Math.PI / 2
                || Math.abs(at.lonRad) > 2 * Math.PI
                || Math.abs(at.altM) > MAX_ALT_M
                || Math.abs(fix.velocityMS.x) > MAX_SPEED_M_S
                || Math.abs(fix.velocityMS.y) > MAX_SPEED_M_S
                || fix.groundSpeedMS > MAX_SPEED_M_S
                || Math.abs(fix.velocityMS.z) > MAX_SPEED_M_S
                || fix.verticalAccuracyM > MAX_ALT_M
                || fix.speedAccuracyMS > MAX_ALT_M;
    }

    /** Whether the fix has too few satellites, or a worse accuracy than {@code worstAccuracyM}. */
    static boolean isPoor(GpsSample fix, double worstAccuracyM) {
        return (fix.satellites >= 0 && fix.satellites < MIN_SATELLITES)
                || !(horizontalAccuracyM(fix) <= worstAccuracyM);
    }

    /** The accuracy that the receiver reports, or else what its dilution of precision makes of a typical range error. */
    static double horizontalAccuracyM(GpsSample fix) {
        if (fix.horizontalAccuracyM > 0) {
            return credible(fix, fix.horizontalAccuracyM);
        }
        double rangeErrorM = fix.fixType == FIX_RTK_FIXED ? 0.05 : fix.fixType == FIX_RTK_FLOAT ? 0.5 : 1.5;
        // The dilution gives a radius, whose square the two axes share.
        return rangeErrorM * (fix.hdop > 0 ? fix.hdop : likelyDilution(fix)) / Math.sqrt(2);
    }

    /** The dilution falls with the root of the number of satellites. */
    private static double likelyDilution(GpsSample fix) {
        return DILUTION_OF_FEWEST * Math.sqrt((double) MIN_SATELLITES / Math.max(fix.satellites, MIN_SATELLITES));
    }

    /** The vertical accuracy that the receiver reports, or {@code fallbackM} if it reports none. */
    static double verticalAccuracyM(GpsSample fix, double fallbackM) {
        return fix.verticalAccuracyM > 0 ? credible(fix, fix.verticalAccuracyM) : fallbackM;
    }

    private static double credible(GpsSample fix, double accuracyM) {
        return fix.fixType < FIX_RTK_FLOAT ? Math.max(accuracyM, BEST_WITHOUT_RTK_M) : accuracyM;
    }
}
