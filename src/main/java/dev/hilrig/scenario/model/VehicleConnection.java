package dev.hilrig.scenario.model;

import dev.hilrig.autopilot.Pilot;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.FrameSink;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How a run reaches its vehicle.
 *
 * @param out takes the frames that the bridge sends
 * @param pilot carries out the steps; without one a scenario can only wait
 * @param simulated whether the vehicle has shown itself to be simulated. Until it has, estimates made from faulted data are
 *     withheld while it may be armed.
 * @param drops where the link counts its own losses
 * @param bytesPerSecond what the link can carry
 */
public record VehicleConnection(
        FrameSink out, @Nullable Pilot pilot, BooleanSupplier simulated, DropCounters drops, double bytesPerSecond) {

    /** To the rig's own simulator or to a log, neither of which can do harm or has a limited link. */
    public static VehicleConnection harmless(FrameSink out, @Nullable Pilot pilot, DropCounters drops) {
        return new VehicleConnection(out, pilot, () -> true, drops, Double.POSITIVE_INFINITY);
    }
}
