package dev.hilrig.scenario.expect;

import dev.hilrig.signal.Against;

/**
 * How a run ended.
 *
 * @param complete false if it was cut short
 * @param firstFaultS when the first fault started; infinite if none did
 */
public record Ending(double timeS, boolean complete, double firstFaultS, Against against) {}
