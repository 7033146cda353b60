package dev.hilrig.rinex;

/**
 * What the receiver measured of one satellite on L1 or E1. What it did not measure is NaN.
 *
 * @param secondCode RINEX's code for a pseudorange on a second frequency, such as C2W; empty if there is none
 */
record Observables(
        SatelliteId satellite,
        double pseudorangeM,
        double dopplerHz,
        double strengthDbHz,
        String secondCode,
        double secondPseudorangeM) {}
