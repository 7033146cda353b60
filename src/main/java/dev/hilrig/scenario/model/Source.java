package dev.hilrig.scenario.model;

import java.io.IOException;

/** Where a scenario's frames come from. A source is an immutable description; each {@link #play} starts afresh. */
public interface Source {
    /** A few words for reports, such as "simulated quadrotor". */
    String describe();

    /** Whether a seed decides the whole run. Such runs may share the machine; the others must go one at a time. */
    boolean isRepeatable();

    /** Refuses, before anything runs, the steps, faults and expectations that this source cannot serve. */
    void check(ScenarioSpec spec);

    /** Opens the run, and feeds it until it is done. */
    void play(Run run) throws IOException;
}
