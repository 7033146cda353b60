package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.Order;
import dev.hilrig.mavlink.definition.AnyMessage;
import java.util.HashMap;
import java.util.Map;

/** Streams sticks as MANUAL_CONTROL and switches as RC_CHANNELS_OVERRIDE, as a joystick on a ground station does. */
final class Transmitter {
    private static final double PERIOD_S = 0.049;
    private static final int CHANNELS = 18;
    private static final int LEFT_ALONE = 65_535;
    private static final int FULL = 1000;
    private static final int CENTRE_US = 1500;
    private static final int THROW_US = 500;

    private final Telemetry vehicle;
    private final Uplink uplink;
    private final ArmingRule rule;
    private final Map<Integer, Integer> pulsesUs = new HashMap<>();
    private Order.Sticks sticks = Order.Sticks.RELEASED;
    private boolean on;
    private double nextS;

    Transmitter(Telemetry vehicle, Uplink uplink, ArmingRule rule) {
        this.vehicle = vehicle;
        this.uplink = uplink;
        this.rule = rule;
    }

    void turn(boolean isOn) {
        on = isOn;
    }

    void hold(Order.Sticks position) {
        sticks = position;
    }

    void set(Map<Integer, Integer> switches) {
        pulsesUs.putAll(switches);
    }

    void poll() {
        if (!on || vehicle.nowS() < nextS || !rule.mayFly()) {
            return;
        }
        nextS = vehicle.nowS() + PERIOD_S;
        double throttle = Double.isNaN(sticks.throttle()) ? vehicle.airborne() ? 0.5 : 0 : sticks.throttle();
        uplink.sendSticks(new AnyMessage("MANUAL_CONTROL")
                .set("x", sticks.pitch() * FULL)
                .set("y", sticks.roll() * FULL)
                .set("z", throttle * FULL)
                .set("r", sticks.yaw() * FULL));
        if (!pulsesUs.isEmpty()) {
            uplink.sendSticks(channels(sticks.roll(), sticks.pitch(), 2 * throttle - 1, sticks.yaw()));
        }
    }

    /** PX4 takes the message for a whole receiver, so there it carries the sticks as well. */
    private AnyMessage channels(double... axes) {
        boolean whole = vehicle.autopilot() == Autopilot.PX4;
        AnyMessage message = new AnyMessage("RC_CHANNELS_OVERRIDE");
        for (int channel = 1; channel <= CHANNELS; channel++) {
            double usualUs = CENTRE_US + THROW_US * (channel <= axes.length ? axes[channel - 1] : -1);
            Integer setUs = pulsesUs.get(channel);
            message.set("chan" + channel + "_raw", setUs != null ? (double) setUs : whole ? usualUs : LEFT_ALONE);
        }
        return message;
    }

    boolean isOn() {
        return on;
    }
}
