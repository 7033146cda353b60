package dev.hilrig.autopilot.drive;

import dev.hilrig.mavlink.FrameSink;

/**
 * Where the pilot's frames go, so that a fault can cut some of them.
 *
 * @param commands all that a ground station sends: its heartbeat, commands, missions and position targets
 * @param sticks sticks and switches
 * @param upkeep parameters and requests for streams, which the rig needs in order to inject faults and to watch
 */
public record PilotPorts(FrameSink commands, FrameSink sticks, FrameSink upkeep) {
    public static PilotPorts allTo(FrameSink out) {
        return new PilotPorts(out, out, out);
    }
}
