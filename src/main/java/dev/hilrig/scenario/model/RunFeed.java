package dev.hilrig.scenario.model;

import dev.hilrig.bridge.Vehicle;
import dev.hilrig.log.LogSink;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.rinex.RinexFeed;
import dev.hilrig.rinex.RinexFiles;
import dev.hilrig.sensor.Reference;

/** A run that is connected to a vehicle. Its source gives it data and time until it is done. */
public interface RunFeed {
    /** Takes the vehicle's frames, or the samples of an on-board log. */
    LogSink input();

    /** A frame that the rig's pilot has sent to the vehicle, to be recorded and watched with the rest. */
    void pilotSent(long hostUs, Frame frame);

    /** Something that the vehicle said in another way than by a text, in words. */
    void eventText(String text);

    /** The exact truth of the rig's own physics, which does not come as a frame. */
    void truth(long hostUs, Reference truth);

    /** Plays a receiver's ranges beside the input. The caller closes the result. */
    RinexFeed addRanges(RinexFiles files);

    /** Starts the scenario's clock, which from here on follows the vehicle's. */
    void start();

    /** Lets time pass. Call it every few milliseconds, since that is when delayed frames move on. */
    void tick(long hostUs);

    /** Seconds of scenario time; negative before the start. */
    double timeS();

    /** Whether the steps are over, or the run was aborted. Frames still pass, but are no longer judged. */
    boolean isDone();

    /** The sender that the run follows. */
    Vehicle vehicle();

    /** What the run lacks for an estimate, in words that follow "waiting for". */
    String waitingFor();
}
