package dev.hilrig.scenario.model;

import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.sensor.SampleSink;

/** Lets a source apply faults itself. Those that it leaves alone act inside the bridge. */
public interface FaultRouting {
    /** Moves the sensor faults out of the bridge, into a stage that the source puts before {@code next}. */
    SampleSink sensorFaultsBefore(SampleSink next);

    /** Puts the faults of a link that bypasses the bridge into a stage before {@code next}. */
    FrameSink linkFaultsBefore(FaultTarget link, FrameSink next);

    /** Leaves one fault to the source, which is told when it starts and ends. */
    void delegate(FaultSpec fault, DelegatedFault handler);

    /** A fault that a source brings about by its own means. */
    interface DelegatedFault {
        void begin();

        void end();

        /** How many samples it touched; asked once, at the end. */
        long touched();
    }
}
