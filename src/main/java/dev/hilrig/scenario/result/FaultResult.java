package dev.hilrig.scenario.result;

import dev.hilrig.scenario.model.FaultSpec;

/**
 * What one fault did.
 *
 * @param fromS when it started in scenario time; NaN if it never did
 * @param touched how many samples or frames it changed, dropped or held back
 */
public record FaultResult(FaultSpec fault, double fromS, double toS, long touched) {}
