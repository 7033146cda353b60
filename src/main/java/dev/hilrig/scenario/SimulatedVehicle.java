package dev.hilrig.scenario;

/** The vehicles of the rig's simulator. */
public enum SimulatedVehicle {
    QUADROTOR,
    FIXED_WING,
    CAR,
    /** Turns about any axis, and stays in its place. */
    RATE_TABLE
}
