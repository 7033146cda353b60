package dev.hilrig.scenario.model;

import java.io.IOException;

/** Where a scenario's frames come from. A source is an immutable description; each {@link #play} starts afresh. */
public interface Source {
    /** A few words for reports, such as "simulated quadrotor". */
    String describe();

    /** Whether a seed decides the whole run. Such runs may share the machine; the others must go one at a time. */
    boolean isRepeatable();

    /** Whether a real autopilot takes its sensors from the rig, so that their faults reach it. */
    default boolean feedsAutopilot() {
        return false;
    }

    /** Whether the ground is known to be level, at the height at which the vehicle starts. */
    default boolean hasLevelGround() {
        return false;
    }

    /** Refuses, before anything runs, the steps, faults and expectations that this source cannot serve. */
    void check(ScenarioSpec spec);

    /** Opens the run, and feeds it until it is done. */
    void play(Run run) throws IOException;
}
