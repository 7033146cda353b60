package dev.hilrig.signal;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.FlightMode;
import dev.hilrig.mavlink.message.Heartbeat;
import java.util.List;

/** Flight modes as values. One that has no name here keeps the vehicle's number for it. */
public final class ModeNotation implements Notation {
    private static final List<FlightMode> MODES = List.of(FlightMode.values());

    ModeNotation() {}

    /** NaN for a vehicle whose modes the rig does not know, since "not in Land" would be true of it in every mode. */
    public static double valueOf(Heartbeat heartbeat) {
        Autopilot autopilot = Autopilot.of(heartbeat.autopilot);
        boolean known = autopilot == Autopilot.PX4 || (autopilot == Autopilot.ARDUPILOT && heartbeat.isRotorcraft());
        return known ? valueOf(autopilot, heartbeat.customMode) : Double.NaN;
    }

    /** For PX4 and ArduCopter. */
    public static double valueOf(Autopilot autopilot, long customMode) {
        return FlightMode.of(autopilot, customMode).map(ModeNotation::valueOf).orElse((double)
                (MODES.size() + customMode));
    }

    public static double valueOf(FlightMode mode) {
        return MODES.indexOf(mode);
    }

    @Override
    public double parse(String text) {
        return valueOf(FlightMode.named(text));
    }

    @Override
    public String format(double value) {
        return value < MODES.size() ? MODES.get((int) value).word() : "mode " + ((long) value - MODES.size());
    }
}
