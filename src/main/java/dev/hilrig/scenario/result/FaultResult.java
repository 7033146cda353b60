package dev.hilrig.scenario.result;

import dev.hilrig.scenario.model.FaultSpec;

/**
 * What one fault did.
 *
 * @param fromS when it started in scenario time; NaN if it never did
 * @param touched how many samples or frames it changed, dropped or held back
 */
public record FaultResult(FaultSpec fault, double fromS, double toS, long touched, Arrival arrival) {
    /**
     * When the fault's effect first got past the other faults. A time is infinite if it never did.
     *
     * @param leftSensorS past those of its own sensor, which is enough to reach an autopilot that the rig feeds
     * @param arrivedS past those of the link too
     * @param hiddenBy the name of a fault that hid it for some of the time; empty if none did
     */
    public record Arrival(double leftSensorS, double arrivedS, String hiddenBy) {}
}
