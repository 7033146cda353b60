package dev.hilrig.mavlink.definition;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Words;
import dev.hilrig.mavlink.MessageCatalog;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The fields of one message, in wire order. */
public record MessageLayout(int id, String name, List<MessageField> fields) {
    private static final Map<String, String> TABLE = DefinitionTable.read("fields.txt");
    private static final Map<String, String> UNKNOWN_VALUES = DefinitionTable.read("unknown-values.txt");
    private static final Map<String, MessageLayout> READ = new ConcurrentHashMap<>();
    private static final Pattern FIELD = Pattern.compile("(\\w+):(\\w+)(?:\\[(\\d+)])?(?::(.+)|=(.+))?");

    public static Set<String> names() {
        return Collections.unmodifiableSet(TABLE.keySet());
    }

    /**
     * The message with this name, in any letter case.
     *
     * @throws InputException with a hint, if there is none
     */
    public static MessageLayout named(String typed) {
        String name = TABLE.containsKey(typed) ? typed : Words.match(typed, names());
        if (name == null) {
            throw new InputException(Words.unknown("message", typed, names()));
        }
        return READ.computeIfAbsent(name, MessageLayout::read);
    }

    /**
     * The field with this name, in any letter case.
     *
     * @throws InputException with a hint, if there is none
     */
    public MessageField field(String typed) {
        for (MessageField field : fields) {
            if (field.name().equalsIgnoreCase(typed)) {
                return field;
            }
        }
        throw new InputException(Words.unknown(
                "field of " + name,
                typed,
                fields.stream().map(MessageField::name).toList()));
    }

    /** The value by which a sender says that it does not know this field; NaN if there is no other. */
    public double unknownValueOf(MessageField field) {
        return Stream.of(UNKNOWN_VALUES.getOrDefault(name, "").split(" ", -1))
                .filter(entry -> entry.startsWith(field.name() + "="))
                .mapToDouble(
                        entry -> Double.parseDouble(entry.substring(field.name().length() + 1)))
                .findFirst()
                .orElse(Double.NaN);
    }

    public int payloadLength() {
        return fields.stream().mapToInt(MessageField::bytes).sum();
    }

    private static MessageLayout read(String name) {
        List<MessageField> fields = new ArrayList<>();
        boolean extension = false;
        int offset = 0;
        for (String entry : Objects.requireNonNull(TABLE.get(name)).split(" ", -1)) {
            Matcher parts = FIELD.matcher(entry);
            if (!parts.matches()) {
                extension = true;
                continue;
            }
            MessageField field = new MessageField(
                    parts.group(1),
                    WireType.valueOf(parts.group(2).toUpperCase(Locale.ROOT)),
                    offset,
                    parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)),
                    extension,
                    Objects.requireNonNullElse(parts.group(4), ""),
                    parts.group(5) == null ? null : MavlinkEnum.named(parts.group(5)));
            fields.add(field);
            offset += field.bytes();
        }
        return new MessageLayout(MessageCatalog.idOf(name), name, List.copyOf(fields));
    }
}
