package dev.hilrig.sim.fc;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.physics.Truth;
import dev.hilrig.sim.sensors.SensorProfile;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.Statustext;
import java.util.ArrayList;
import java.util.List;

/** The far end of a virtual flight controller's link. It reads with io.dronefleet.mavlink, not with the codecs that wrote. */
final class GroundStation {
    static final int ACCEPTED = 0;

    final VirtualFlightController controller;
    final Truth truth;
    final List<Frame> heard = new ArrayList<>();

    private final FrameWriter writer = new FrameWriter(255, 190);

    GroundStation(AutopilotFlavour flavour) {
        this(SimSetup.defaults().withFlavour(flavour).withSensors(SensorProfile.named("ideal")));
    }

    GroundStation(SimSetup setup) {
        controller = new VirtualFlightController(setup, (hostUs, frame) -> heard.add(frame.copy()));
        truth = controller.simulation().truth();
    }

    /** Forgets what it has heard, and listens for this long. */
    GroundStation listen(double seconds) {
        heard.clear();
        controller.advanceTo(controller.hostUs() + Math.round(seconds * 1e6));
        return this;
    }

    /** Listens, and does something every 20 ms. */
    void keep(double seconds, Runnable action) {
        heard.clear();
        for (int i = 0; i < seconds * 50; i++) {
            action.run();
            controller.advanceTo(controller.hostUs() + 20_000);
        }
    }

    void send(Object message) {
        controller.accept(0, message instanceof Message own ? writer.write(own) : writer.writeTyped(message));
    }

    /** Returns the acknowledgement's result. */
    int command(int id, double... params) {
        CommandLong command = new CommandLong();
        command.command = id;
        command.targetSystem = 1;
        System.arraycopy(params, 0, command.params, 0, params.length);
        send(command);
        return listen(0.02).last(CommandAck.class).result().value();
    }

    int request(Class<?> message, double rateHz) {
        return command(511, TypedMessages.idOf(message), 1e6 / rateHz);
    }

    int count(Class<?> type) {
        return frames(type).size();
    }

    <T> List<T> all(Class<T> type) {
        return frames(type).stream()
                .map(frame -> TypedMessages.decode(frame, type))
                .toList();
    }

    <T> T last(Class<T> type) {
        return TypedMessages.decode(frames(type).get(count(type) - 1), type);
    }

    List<String> texts() {
        return all(Statustext.class).stream().map(Statustext::text).toList();
    }

    private List<Frame> frames(Class<?> type) {
        int id = TypedMessages.idOf(type);
        return heard.stream().filter(frame -> frame.messageId() == id).toList();
    }
}
