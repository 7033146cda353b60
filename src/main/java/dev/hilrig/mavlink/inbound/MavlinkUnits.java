package dev.hilrig.mavlink.inbound;

import dev.hilrig.math.Geodetic;

/** MAVLink's units. */
public final class MavlinkUnits {
    static final double MS2_PER_MG = 9.80665e-3;
    static final double MILLI = 1e-3;
    static final double PA_PER_HPA = 100;
    static final long US_PER_MS = 1000;

    private MavlinkUnits() {}

    /** Writes the place that a message gives in degE7 and millimetres. */
    public static Geodetic place(int latDegE7, int lonDegE7, int altMm, Geodetic result) {
        return result.set(Math.toRadians(latDegE7 / 1e7), Math.toRadians(lonDegE7 / 1e7), altMm / 1e3);
    }
}
