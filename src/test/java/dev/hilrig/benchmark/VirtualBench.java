package dev.hilrig.benchmark;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.fc.VirtualFlightController;

/** The virtual flight controller wired to a core, on the simulator's clock. */
final class VirtualBench {
    private static final long TICK_US = 100_000;

    final Bridge bridge;

    private final VirtualFlightController vehicle;
    private long tickUs;

    VirtualBench(SimSetup setup) {
        bridge = new Bridge(BridgeSettings.DEFAULT, navigator(), this::toVehicle);
        vehicle = new VirtualFlightController(setup, bridge);
    }

    static Navigator navigator() {
        return new Navigator(Filters.create(Filters.DEFAULT), Tuning.defaults());
    }

    void fly(Manoeuvre... manoeuvres) {
        for (Manoeuvre manoeuvre : manoeuvres) {
            vehicle.pilot().begin(manoeuvre);
            while (vehicle.pilot().progress() == Pilot.Progress.UNDER_WAY) {
                step();
            }
            if (vehicle.pilot().progress() == Pilot.Progress.FAILED) {
                throw new IllegalStateException(
                        manoeuvre + ": " + vehicle.pilot().failure());
            }
        }
    }

    private void step() {
        vehicle.step();
        if (vehicle.hostUs() - tickUs >= TICK_US) {
            tickUs = vehicle.hostUs();
            bridge.tick(tickUs);
        }
    }

    private void toVehicle(long hostUs, Frame frame) {
        vehicle.accept(hostUs, frame);
    }
}
