package dev.hilrig.scenario.model;

import java.io.IOException;

/** Where a scenario's frames come from. A source is an immutable description; each {@link #play} starts afresh. */
public interface Source {
    /** A few words for reports, such as "simulated quadrotor". */
    String describe();

    /** Whether a seed is sure to decide the whole run, so that it can be made again in place of being recorded. */
    boolean isRepeatable();

    /** Whether a busy host would change the run. Such runs go one at a time; the others may share the machine. */
    default boolean followsHostClock(ScenarioSpec spec) {
        return !isRepeatable();
    }

    /** Whether a real autopilot takes its sensors from the rig, so that their faults reach it. */
    default boolean feedsAutopilot() {
        return false;
    }

    /** Whether the ground is known to be level, at the height at which the vehicle starts. */
    default boolean hasLevelGround() {
        return false;
    }

    /** Whether its vehicle runs an autopilot's firmware. The rig's own flight controller only imitates one. */
    default boolean hasFirmware() {
        return true;
    }

    /** Refuses, before anything runs, the steps, faults and expectations that this source cannot serve. */
    void check(ScenarioSpec spec);

    /** Opens the run, and feeds it until it is done. */
    void play(Run run) throws IOException;
}
