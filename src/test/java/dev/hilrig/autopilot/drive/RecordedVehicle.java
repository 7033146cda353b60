package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.log.LogContent;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.definition.AnyMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;

/** Answers a request as a real autopilot once answered the same bytes, and is silent otherwise. Its link loses and repeats. */
final class RecordedVehicle {
    private static final Set<String> REPORTS =
            Set.of("HEARTBEAT", "HOME_POSITION", "SIM_STATE", "HIL_STATE_QUATERNION");

    final AutopilotPilot pilot;

    /** The recorded requests that change the vehicle, and that the pilot has not made yet. */
    final Set<String> changesToCome = new LinkedHashSet<>();

    private final Map<String, Frame> answers = new HashMap<>();
    private final List<Frame> reports = new ArrayList<>();
    private final Deque<Frame> inbox = new ArrayDeque<>();
    private final FrameWriter writer;
    private final Random random;
    private final double loss;
    private long bootMs = 20_000;

    RecordedVehicle(Path tlog, double loss, long seed) throws IOException {
        this.loss = loss;
        random = new Random(seed);
        List<Frame> frames = LogContent.of(Files.readAllBytes(tlog)).frames.stream()
                .map(bytes -> new Frame().set(bytes, 0, bytes.length))
                .toList();
        for (int i = 0; i < frames.size(); i++) {
            Frame frame = frames.get(i);
            if (frame.systemId() == Uplink.SYSTEM_ID) {
                frames.stream()
                        .skip(i)
                        .filter(later -> later.systemId() != Uplink.SYSTEM_ID)
                        .filter(answerTo(frame))
                        .findFirst()
                        .ifPresent(answer -> answers.putIfAbsent(key(frame), answer));
                if (Set.of("PARAM_SET", "MISSION_COUNT", "MISSION_ITEM_INT").contains(name(frame))) {
                    changesToCome.add(key(frame));
                }
            } else if (REPORTS.contains(name(frame))) {
                reports.add(frame);
            }
        }
        writer = new FrameWriter(reports.get(0).systemId(), 1);
        pilot = new AutopilotPilot((hostUs, frame) -> overTheLink(() -> inbox.add(frame.copy())), false);
    }

    Pilot.Progress run(Manoeuvre manoeuvre) {
        pilot.begin(manoeuvre);
        return settle();
    }

    Pilot.Progress settle() {
        for (int tick = 0; tick < 20_000 && pilot.progress() == Pilot.Progress.UNDER_WAY; tick++) {
            bootMs += 100;
            reports.forEach(report -> pilot.accept(0, report));
            pilot.accept(0, writer.write(new AnyMessage("ATTITUDE").set("time_boot_ms", (double) bootMs)));
            for (int waiting = inbox.size(); waiting > 0; waiting--) {
                String request = key(inbox.remove());
                changesToCome.remove(request);
                if (answers.containsKey(request)) {
                    overTheLink(() -> pilot.accept(0, answers.get(request)));
                }
            }
        }
        return pilot.progress();
    }

    private static Predicate<Frame> answerTo(Frame request) {
        if (name(request).startsWith("PARAM_")) {
            ParameterMessage asked = parameterOf(request);
            // The answer to an earlier read may still be on its way.
            return later -> name(later).equals("PARAM_VALUE")
                    && parameterOf(later).name.equals(asked.name)
                    && (request.messageId() != ParameterMessage.SET || parameterOf(later).bits == asked.bits);
        } else if (name(request).startsWith("COMMAND_")) {
            return later -> name(later).equals("COMMAND_ACK")
                    && AnyMessage.of(later).get("command")
                            == AnyMessage.of(request).get("command");
        }
        return later -> !name(request).equals("MISSION_ACK") && name(later).startsWith("MISSION_");
    }

    private static ParameterMessage parameterOf(Frame frame) {
        ParameterMessage message = new ParameterMessage(frame.messageId());
        message.decode(frame);
        return message;
    }

    /** A command that is repeated differs in its last byte, which counts the attempts. */
    private static String key(Frame frame) {
        int length = name(frame).equals("COMMAND_LONG") ? 32 : frame.payloadLength();
        return name(frame) + " "
                + HexFormat.of()
                        .formatHex(Arrays.copyOfRange(
                                frame.bytes(), frame.payloadOffset(), frame.payloadOffset() + length));
    }

    private static String name(Frame frame) {
        return MessageCatalog.name(frame.messageId());
    }

    private void overTheLink(Runnable delivery) {
        double chance = random.nextDouble();
        for (int copies = chance < loss ? 0 : chance < 2 * loss ? 2 : 1; copies > 0; copies--) {
            delivery.run();
        }
    }
}
