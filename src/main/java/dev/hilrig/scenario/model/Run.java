package dev.hilrig.scenario.model;

import dev.hilrig.autopilot.Pilot;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.SampleSink;

/**
 * One run of a scenario as its source sees it: the bridge, the faults, the steps and the expectations, with no transport.
 * A source sets it up, feeds it frames and ticks, and starts the scenario's clock when the vehicle is ready. All calls come
 * from one thread at a time.
 */
public interface Run {
    /** What kind of vehicle is at the other end. */
    enum Vehicle {
        /** In this process, or a log: host time is virtual, and latency means nothing. */
        VIRTUAL,
        /** A simulator over a real link. */
        SIMULATED,
        /** Perhaps real: estimates made from faulted data are withheld while it is armed. */
        UNKNOWN
    }

    ScenarioSpec spec();

    RunOptions options();

    /** Comes first: says where the bridge's frames go. */
    default void open(Vehicle vehicle, FrameSink toVehicle) {
        open(vehicle, toVehicle, new DropCounters(), Double.POSITIVE_INFINITY);
    }

    /** As {@link #open(Vehicle, FrameSink)}, for a link that counts its own losses or has a limited capacity. */
    void open(Vehicle vehicle, FrameSink toVehicle, DropCounters drops, double linkBytesPerSecond);

    /** There once the run is open. */
    Bridge bridge();

    /** Seconds of scenario time; negative before the start. */
    double timeS();

    /** The vehicle has turned out to be a simulator. */
    void simulated();

    /** Adds a line to the run's time line. */
    void notice(String text);

    /** Watches the bridge. */
    void observe(BridgeObserver observer);

    /** Watches the vehicle's frames before any fault touches them. */
    void listen(FrameSink listener);

    /** Names who carries out the steps. Without a pilot a scenario can only wait. */
    void fly(Pilot pilot);

    /** Moves the sensor faults out of the bridge, into a stage that the source puts before {@code next}. */
    SampleSink sensorFaultsBefore(SampleSink next);

    /** Leaves one fault to the source, which is told when it starts and ends. */
    void delegate(FaultSpec fault, DelegatedFault handler);

    /** Starts the scenario's clock, which from here on follows the vehicle's. */
    void start();

    /** A frame from the vehicle. */
    void frameIn(long hostUs, Frame frame);

    /** A reference that did not come as a frame, such as the truth of the rig's own physics. */
    void reference(long hostUs, Reference reference);

    /** Lets time pass: every few milliseconds, since that is when delayed frames move on. */
    void tick(long hostUs);

    /** Whether the steps are over, or the run was aborted. Frames still pass, but are no longer judged. */
    boolean isDone();

    /** Ends the run without a verdict. Safe from any thread. */
    void abort(String reason);

    /** Something that the user must hear of even after an abort. The run then has no verdict. Safe from any thread. */
    void warn(String problem);

    /** A fault that a source brings about by its own means. */
    interface DelegatedFault {
        void begin();

        void end();

        /** How many samples it touched; asked once, at the end. */
        long touched();
    }
}
