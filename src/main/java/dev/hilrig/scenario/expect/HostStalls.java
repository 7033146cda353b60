package dev.hilrig.scenario.expect;

/** How much the host kept the rig from running in about the last second. */
public interface HostStalls {
    double longestS();

    /** Of the time, from 0 to 1. */
    double share();
}
