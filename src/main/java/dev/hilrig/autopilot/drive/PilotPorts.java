package dev.hilrig.autopilot.drive;

import dev.hilrig.mavlink.FrameSink;
import java.util.function.UnaryOperator;

/**
 * Where the pilot's frames go, and the faults on their way. None touches parameters and requests for streams, which the rig needs
 * in order to inject faults and to watch.
 *
 * @param commandFaults for all that a ground station sends: its heartbeat, commands, missions, position targets and sticks
 * @param rcFaults for sticks and switches
 */
public record PilotPorts(FrameSink out, UnaryOperator<FrameSink> commandFaults, UnaryOperator<FrameSink> rcFaults) {
    public static PilotPorts allTo(FrameSink out) {
        return new PilotPorts(out, UnaryOperator.identity(), UnaryOperator.identity());
    }
}
