package dev.hilrig.scenario.expect;

import dev.hilrig.signal.ErrorReference;

/**
 * How a run ended.
 *
 * @param complete false if it was cut short
 */
public record RunEnd(double timeS, boolean complete, ErrorReference against) {}
