package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot.Progress;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.fc.VirtualFlightController;
import dev.hilrig.sim.physics.Truth;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A pilot wired to the virtual flight controller, on a virtual clock, through a link that a test can spoil. */
final class Bench {
    final VirtualFlightController vehicle;
    final AutopilotPilot pilot;
    final List<Frame> sent = new ArrayList<>();
    Predicate<Frame> lostUp = frame -> false;
    Predicate<Frame> lostDown = frame -> false;
    Consumer<Heartbeat> disguise = heartbeat -> {};

    Bench(AutopilotFlavour flavour, boolean allowArming) {
        SensorProfile sensors = SensorProfile.named("ideal").with("imu: {rate: 100 Hz}");
        vehicle = new VirtualFlightController(
                SimSetup.defaults().withFlavour(flavour).withSensors(sensors), this::down);
        pilot = new AutopilotPilot(this::up, allowArming);
    }

    private void up(long hostUs, Frame frame) {
        sent.add(frame.copy());
        if (!lostUp.test(frame)) {
            vehicle.accept(hostUs, frame);
        }
    }

    private void down(long hostUs, Frame frame) {
        if (lostDown.test(frame)) {
            return;
        }
        if (frame.messageId() == Heartbeat.ID) {
            Heartbeat heartbeat = new Heartbeat();
            heartbeat.decode(frame);
            disguise.accept(heartbeat);
            pilot.accept(hostUs, new FrameWriter(frame.systemId(), frame.componentId()).write(heartbeat));
        } else {
            pilot.accept(hostUs, frame);
        }
    }

    Progress fly(Manoeuvre manoeuvre) {
        pilot.begin(manoeuvre);
        return settle();
    }

    Progress settle() {
        for (int step = 0; step < 30_000 && pilot.progress() == Progress.UNDER_WAY; step++) {
            vehicle.step();
        }
        return pilot.progress();
    }

    void pass(double seconds) {
        vehicle.advanceTo(vehicle.hostUs() + Math.round(seconds * 1e6));
    }

    Truth truth() {
        return vehicle.simulation().truth();
    }

    /** The MAV_CMD of each command that the pilot has sent. */
    List<Integer> commands() {
        CommandLong command = new CommandLong();
        return sent.stream()
                .filter(frame -> frame.messageId() == CommandLong.ID)
                .map(frame -> {
                    command.decode(frame);
                    return command.command;
                })
                .toList();
    }
}
