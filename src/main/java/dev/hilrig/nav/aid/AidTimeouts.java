package dev.hilrig.nav.aid;

/** How long the navigator waits before it gives up on a sensor, or on itself. Every aid waits alike. */
public final class AidTimeouts {
    /** A sensor that has been silent for this long no longer vouches for anything. */
    public static final double STALE_S = 2;

    /** When it is clear which side is at fault, rejections end in a reset after this long. */
    public static final double QUICK_RESET_S = 2;

    /** The same when it is not clear. */
    public static final double RESET_S = 5;

    /** The gyros carry a heading that has been measured or confirmed for this long. */
    public static final double HEADING_HOLDS_S = 30;

    private AidTimeouts() {}
}
