package dev.hilrig.nav.aid;

/** What a sensor of relative height, such as a barometer, lets other sources read. */
public interface HeightReference {
    /** Whether its readings have been fused in the last few seconds. */
    boolean isActive();

    /** Whether its readings alone show the height to be changing, up or down. */
    boolean isClimbing();

    /** The spectral density of its drift against the inertial solution, in m²/s. */
    double driftVariancePerS();

    /**
     * The altitude by this sensor alone, offset included, at the horizon; NaN if there is no fresh and sound reading.
     */
    double measuredAltM();

    /** Whether the gate is rejecting its readings for being above the filter's altitude, or for being below it. */
    boolean isRejected(boolean above);
}
