package dev.hilrig.scenario.expect;

import dev.hilrig.signal.Against;

/**
 * How a run ended.
 *
 * @param complete false if it was cut short
 */
public record Ending(double timeS, boolean complete, Against against) {}
