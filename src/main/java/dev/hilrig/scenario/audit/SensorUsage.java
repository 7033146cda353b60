package dev.hilrig.scenario.audit;

import dev.hilrig.scenario.result.FaultResult;

/** Whether what is under test was using a sensor when its fault came. */
public interface SensorUsage {
    /** Of what is under test. */
    String name();

    boolean takes(FaultResult result);
}
