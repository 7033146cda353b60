package dev.hilrig.autopilot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Json;
import dev.hilrig.config.Units;
import dev.hilrig.config.Words;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.definition.AnyMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The words for PX4's numbered events, from the table that its build makes. PX4 gives many reasons only as events, and sends no
 * texts at all while it has no ground station.
 */
public final class Px4Events {
    private static final int EVENT = 410;
    private static final int ARGUMENT_BYTES = 40;
    private static final int LONGEST_TEXT = 1000;
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([1-9])[^}]*}");

    /** {@code isCheck} marks a line of the arming report, which also lists what only other modes would need. */
    private record Wording(String text, JsonNode arguments, boolean isCheck) {}

    private final Map<Long, Wording> byId = new HashMap<>();
    private final Map<String, JsonNode> enums = new HashMap<>();

    /** A build without the table gives no words. */
    public Px4Events(Path table) {
        if (Files.isRegularFile(table)) {
            Json.read(table)
                    .path("components")
                    .properties()
                    .forEach(component -> add(table, idOf(table, component.getKey()), component.getValue()));
        }
    }

    private static long idOf(Path table, String key) {
        if (!key.matches("\\d{1,10}")) {
            throw new InputException(table + ": " + Words.quote(key) + " is not the number of a component or an event");
        }
        return Long.parseLong(key);
    }

    private void add(Path table, long component, JsonNode entries) {
        entries.path("enums").properties().forEach(each -> enums.put(each.getKey(), each.getValue()));
        for (Map.Entry<String, JsonNode> group : entries.path("event_groups").properties()) {
            boolean isCheck =
                    group.getKey().equals("arming_check") || group.getKey().equals("health");
            for (Map.Entry<String, JsonNode> event :
                    group.getValue().path("events").properties()) {
                String text = textIn(event.getValue(), "message").replaceAll("</?\\w[^>]*>", "");
                byId.put(
                        (component << 24) | idOf(table, event.getKey()),
                        new Wording(text, event.getValue().path("arguments"), isCheck));
            }
        }
    }

    private static String textIn(JsonNode node, String key) {
        String text = node.path(key).asText();
        return text.substring(0, Math.min(text.length(), LONGEST_TEXT));
    }

    /** Empty for any other frame. */
    public Optional<String> textOf(Frame frame) {
        if (frame.messageId() != EVENT) {
            return Optional.empty();
        }
        AnyMessage event = AnyMessage.of(frame);
        Wording wording = byId.get((long) event.get("id"));
        if (wording == null || (wording.isCheck() && !stopsEveryMode(event))) {
            return Optional.empty();
        }
        List<String> words = argumentsOf(event, wording.arguments());
        return Optional.of(PLACEHOLDER.matcher(wording.text()).replaceAll(place -> {
            int index = Integer.parseInt(place.group(1)) - 1;
            return index < words.size() ? Matcher.quoteReplacement(words.get(index)) : "";
        }));
    }

    /** A check's first argument has a bit for each mode in which it prevents arming. */
    private static boolean stopsEveryMode(AnyMessage event) {
        return IntStream.range(0, Integer.BYTES).allMatch(i -> event.get("arguments", i) == 0xFF);
    }

    /** They are packed one after the other. An enum's value becomes its description, and a unit is left out. */
    private List<String> argumentsOf(AnyMessage event, JsonNode declared) {
        List<String> words = new ArrayList<>();
        int at = 0;
        for (JsonNode argument : declared) {
            String name = textIn(argument, "type").replaceFirst(".*::", "");
            JsonNode named = enums.getOrDefault(name, MissingNode.getInstance());
            String type = named.path("type").asText(name);
            int bytes = type.contains("64") ? 8 : type.contains("16") ? 2 : type.contains("8") ? 1 : 4;
            long bits = 0;
            for (int i = 0; i < bytes && at < ARGUMENT_BYTES; i++) {
                bits |= (long) event.get("arguments", at++) << (Byte.SIZE * i);
            }
            int unused = Long.SIZE - Byte.SIZE * bytes;
            String number = type.equals("float")
                    ? Units.format(Float.intBitsToFloat((int) bits), "")
                    : Long.toString(type.startsWith("int") ? (bits << unused) >> unused : bits);
            words.add(named.path("entries").path(number).path("description").asText(number));
        }
        return words;
    }
}
