package dev.hilrig.sim.backend;

import dev.hilrig.sensor.VisionSample;

/** Takes the vision sensor's poses after their faults. They go to an autopilot by its telemetry, and not by its backend. */
@FunctionalInterface
public interface VisionListener {
    VisionListener NONE = (pose, clockUs) -> {};

    /** {@code clockUs} is the present on the clock that stamped the pose. The pose is valid only during the call. */
    void accept(VisionSample pose, long clockUs);
}
