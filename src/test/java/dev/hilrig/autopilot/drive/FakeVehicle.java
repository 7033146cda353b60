package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.definition.AnyMessage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The least of an autopilot: a clock, parameters, the mission protocol and answers to commands, behind a link that loses and repeats. */
final class FakeVehicle {
    final AutopilotPilot pilot;
    final Map<String, Float> parameters = new HashMap<>();
    final Map<Integer, List<AnyMessage>> lists = new HashMap<>();
    final List<AnyMessage> heard = new ArrayList<>();
    final List<String> notices = new ArrayList<>();
    /** The MAV_RESULTs with which it answers each command that is not about streams. */
    List<Integer> answers = List.of(0);

    int refusedItem = -1;
    boolean busyOnceReceiving;
    boolean deaf;
    double loss;
    boolean simulated = true;
    boolean armed;
    long bootMs = 20_000;

    private final Random random;
    private final Deque<Frame> inbox = new ArrayDeque<>();
    private final FrameWriter writer = new FrameWriter(7, 1);
    private List<AnyMessage> incoming = new ArrayList<>();
    private int expected = -1;
    private int incomingType;

    FakeVehicle(long seed) {
        random = new Random(seed);
        pilot = new AutopilotPilot(
                PilotPorts.allTo((hostUs, frame) -> overTheLink(() -> inbox.add(frame.copy()))), false, notices::add);
    }

    Pilot.Progress run(Manoeuvre manoeuvre) {
        pilot.begin(manoeuvre);
        return settle();
    }

    Pilot.Progress settle() {
        for (int tick = 0; tick < 20_000 && pilot.progress() == Pilot.Progress.UNDER_WAY; tick++) {
            tick();
        }
        return pilot.progress();
    }

    void tick() {
        bootMs += 50;
        tell(new AnyMessage("HEARTBEAT").set("type", 2).set("autopilot", 3).set("base_mode", armed ? 129 : 1));
        tell(new AnyMessage("HOME_POSITION").set("latitude", 450_000_000).set("longitude", 100_000_000));
        if (simulated) {
            tell(new AnyMessage("SIM_STATE"));
        }
        tell(new AnyMessage("ATTITUDE").set("time_boot_ms", (double) bootMs));
        if (expected >= 0 && bootMs % 250 == 0) {
            requestNext();
        }
        for (int waiting = deaf ? 0 : inbox.size(); waiting > 0; waiting--) {
            take(inbox.remove());
        }
    }

    List<AnyMessage> heard(String name) {
        return heard.stream()
                .filter(message -> message.id() == MessageCatalog.idOf(name))
                .toList();
    }

    private void take(Frame frame) {
        AnyMessage message = AnyMessage.of(frame);
        heard.add(message);
        switch (MessageCatalog.name(frame.messageId())) {
            case "MISSION_COUNT" -> {
                if (busyOnceReceiving && expected >= 0 && !incoming.isEmpty()) {
                    answer(about("MISSION_ACK", incomingType).set("type", 1));
                    return;
                }
                incoming = new ArrayList<>();
                incomingType = message.getInt("mission_type");
                expected = message.getInt("count");
                requestNext();
            }
            case "MISSION_ITEM_INT" -> takeItem(message);
            case "MISSION_REQUEST_LIST" ->
                answer(about("MISSION_COUNT", message.getInt("mission_type"))
                        .set("count", listFor(message).size()));
            case "MISSION_REQUEST_INT" ->
                answer(listFor(message).get(message.getInt("seq")).copy().set("target_system", 254));
            case "COMMAND_LONG", "COMMAND_INT" -> {
                int command = message.getInt("command");
                (command == 511 ? List.of(0) : answers)
                        .forEach(result -> answer(new AnyMessage("COMMAND_ACK")
                                .set("command", command)
                                .set("result", result)));
            }
            case "PARAM_REQUEST_READ", "PARAM_SET" -> takeParameter(frame);
            default -> {}
        }
    }

    private List<AnyMessage> listFor(AnyMessage message) {
        return lists.getOrDefault(message.getInt("mission_type"), List.of());
    }

    private void takeItem(AnyMessage item) {
        if (expected < 0 || item.getInt("seq") != incoming.size()) {
            answer(about("MISSION_ACK", incomingType).set("type", 13));
        } else if (incoming.size() == refusedItem) {
            expected = -1;
            answer(about("MISSION_ACK", incomingType).set("type", 3));
        } else {
            incoming.add(item);
            requestNext();
        }
    }

    private void requestNext() {
        if (incoming.size() < expected) {
            answer(about("MISSION_REQUEST_INT", incomingType).set("seq", incoming.size()));
        } else {
            expected = -1;
            lists.put(incomingType, incoming);
            answer(about("MISSION_ACK", incomingType));
        }
    }

    private void takeParameter(Frame frame) {
        ParameterMessage request = new ParameterMessage(frame.messageId());
        request.decode(frame);
        if (parameters.containsKey(request.name)) {
            if (frame.messageId() == ParameterMessage.SET) {
                parameters.put(request.name, Float.intBitsToFloat(request.bits));
            }
            ParameterMessage value = new ParameterMessage(ParameterMessage.VALUE);
            value.name = request.name;
            value.type = 9;
            value.bits = Float.floatToIntBits(parameters.get(request.name));
            answer(value);
        }
    }

    private static AnyMessage about(String name, int type) {
        return new AnyMessage(name).set("mission_type", type).set("target_system", 254);
    }

    private void answer(Message message) {
        overTheLink(() -> tell(message));
    }

    private void tell(Message message) {
        pilot.accept(0, writer.write(message).copy());
    }

    private void overTheLink(Runnable delivery) {
        double chance = random.nextDouble();
        for (int copies = chance < loss ? 0 : chance < 2 * loss ? 2 : 1; copies > 0; copies--) {
            delivery.run();
        }
    }
}
