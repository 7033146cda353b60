package dev.hilrig.scenario.model;

/**
 * One run of a scenario, as its source is given it. The source takes over the faults that it can bring about itself, connects
 * its vehicle, and then drives the {@link RunFeed}. All calls come from one thread at a time.
 */
public interface Run {
    ScenarioSpec spec();

    RunOptions options();

    FaultRouting faults();

    RunLog log();

    /** Called once. */
    RunFeed connect(VehicleConnection vehicle);
}
