package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.sim.physics.Battery;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tells a SITL about the rig's battery, which neither autopilot takes with the physics. */
final class BatteryReporter {
    private static final long PERIOD_US = 200_000;
    private static final int BATTERY_COMPONENT = 180;
    private static final int MOST_CELLS = 10;
    private static final int NO_CELL = 65_535;
    private static final double STEPS_PER_VOLT = 20;

    private final Battery battery;
    private final VehicleSession session;
    private final FrameSink out;
    private @Nullable FrameWriter writer;
    private double reportedV = Double.NaN;
    private long nextUs;

    BatteryReporter(Battery battery, VehicleSession session, FrameSink out) {
        this.battery = battery;
        this.session = session;
        this.out = out;
    }

    void poll(long hostUs) {
        Vehicle vehicle = session.feed().vehicle();
        if (hostUs < nextUs || !vehicle.known()) {
            return;
        }
        nextUs = hostUs + PERIOD_US;
        if (vehicle.autopilot() == Autopilot.PX4) {
            // PX4 takes a smart battery that is a component of its own system.
            writer = writer == null ? new FrameWriter(vehicle.systemId(), BATTERY_COMPONENT) : writer;
            out.accept(hostUs, writer.write(status()));
            return;
        }
        // ArduPilot has no parameter for the current.
        double volts = Math.rint(battery.loadedV() * STEPS_PER_VOLT) / STEPS_PER_VOLT;
        if (volts != reportedV) {
            reportedV = volts;
            session.pilot().parameters().set("SIM_BATT_VOLTAGE", volts);
        }
    }

    private AnyMessage status() {
        double[] cellsMv = new double[MOST_CELLS];
        Arrays.setAll(
                cellsMv,
                cell -> cell < battery.pack().cells()
                        ? battery.loadedV() * 1000 / battery.pack().cells()
                        : NO_CELL);
        return new AnyMessage("BATTERY_STATUS")
                .set("voltages", cellsMv)
                .set("current_battery", Math.min(Short.MAX_VALUE, battery.currentA() * 100))
                .set("current_consumed", (1 - battery.charge()) * battery.pack().capacityC() / 3.6)
                .set("energy_consumed", -1)
                .set("temperature", 25)
                .set("battery_remaining", battery.charge() * 100);
    }
}
