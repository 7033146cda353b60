package dev.hilrig.nav;

/** A kind of measurement that corrects the filter. */
public enum Aid {
    GPS_POSITION,
    GPS_HEIGHT,
    GPS_VELOCITY,
    BAROMETER,
    MAGNETOMETER,
    GRAVITY,
    REST,
    TRACKER,
    PSEUDORANGE,
    RANGE_RATE
}
