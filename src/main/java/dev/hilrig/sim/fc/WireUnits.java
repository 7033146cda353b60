package dev.hilrig.sim.fc;

import dev.hilrig.earth.Wgs84;

/** SI values in MAVLink's whole-number units. */
final class WireUnits {
    static final double MG_PER_MS2 = 1000 / Wgs84.STANDARD_GRAVITY_M_S2;
    static final int UNKNOWN_U16 = 0xFFFF;

    private WireUnits() {}

    static int degE7(double angleRad) {
        return (int) Math.rint(Math.toDegrees(angleRad) * 1e7);
    }

    /** NaN becomes zero, which these fields use for unknown. */
    static int thousandths(double value) {
        return (int) Math.rint(value * 1000);
    }

    static int hundredths(double value) {
        return Double.isNaN(value) ? UNKNOWN_U16 : (int) Math.rint(value * 100);
    }

    /** From 0 to 35999. */
    static int bearingCdeg(double angleRad) {
        return Double.isNaN(angleRad) ? UNKNOWN_U16 : Math.floorMod(hundredths(Math.toDegrees(angleRad)), 36_000);
    }
}
