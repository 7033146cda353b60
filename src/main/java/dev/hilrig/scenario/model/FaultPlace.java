package dev.hilrig.scenario.model;

/** The key that names a fault's target. */
public enum FaultPlace {
    SENSOR,
    LINK,
    VEHICLE,
    OUTPUT
}
