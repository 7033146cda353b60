package dev.hilrig.nav.model;

/**
 * A kind of measurement that corrects the filter. Each has an {@link AidStatus}, and reports list them in this order.
 */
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
